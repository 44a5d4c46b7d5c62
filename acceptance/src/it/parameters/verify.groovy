import groovy.json.JsonSlurper
import groovy.xml.XmlSlurper
import java.util.jar.JarFile

def file = { new File(basedir, it) }
def text = { file(it).getText('UTF-8') }
def log = text('build.log')
def output = { module, name -> text("$module/target/statecheck/$name") }
def tables = file('sound/src/test/resources/statecheck')

// What each parameter did. To add one, set it in a module's POM and look for its effect here.
def effects = [
  skip           : { assert log.contains('[INFO] Skipped.') && !file('sound/target/statecheck/verify.txt').exists() },
  spec           : { assert !text('accepting/target/door/verify.txt').contains('lift') },
  maxStates      : { assert output('first', 'verify.txt').contains('gave up at 10 configurations') },
  timeout        : { assert log =~ /sun.java.command = .* --timeout=300/ },
  jvmArgs        : { assert log.contains('sun.java.command = ') },
  workers        : { assert log =~ /sun.java.command = .* --workers=3/ },
  noReduction    : { assert log =~ /sun.java.command = .* --no-reduction/ },
  failIfNoSpecs  : { assert log.contains('nothing to check in parameters') && !log.contains('in this build') },
  outputDirectory: { assert text('accepting/target/door/verify.json').contains('"door"') },
  shard          : { assert log.contains('shard 1/1 has 1 of 1 specs') },
  accept         : { assert text('accepting/src/test/resources/statecheck/accepted-findings.txt').contains('known') },
  requireApproved: { assert output('accepting', 'verify.txt').contains('[unapproved-behaviour]') },
  requireReached : { assert text('accepting/target/door/verify.txt').contains('[unreached-branch]') },
  prune          : { assert tables.list() as List == ['lift.approved.txt'] },
  base           : { assert output('sound', 'diff.md').contains('`target`:') },
  mergeBase      : { assert !output('sound', 'diff.md').contains('later') },
  format         : { assert output('sound', 'diagrams/lift.dot').startsWith('digraph') },
  view           : { assert output('sound', 'diagrams/lift.dot').contains('"v0"') },
  history        : { assert output('sound', 'report.html').contains('history.json') },
  markdown       : { assert log.contains('stale.md') },
  check          : { assert log.contains('A diagram is out of date') && !text('sound/stale.md').contains('mermaid') },
]
effects.values()*.call()

def version = new XmlSlurper().parse(file('pom.xml')).dependencies.dependency.version.text()
def jar = new File(localRepositoryPath, "dev/statecheck/statecheck-maven-plugin/$version/statecheck-maven-plugin-${version}.jar")
def plugin = new JarFile(jar).withCloseable { new XmlSlurper().parse(it.getInputStream(it.getEntry('META-INF/maven/plugin.xml'))) }
def fromMaven = ['project', 'session', 'execution', 'testsNotCompiled']
def parameters = plugin.mojos.mojo.parameters.parameter.name*.text().toSet() - fromMaven
def untested = parameters - effects.keySet()
assert !untested : "Set each of these in a module's POM, and add its effect to verify.groovy"
assert parameters.containsAll(effects.keySet())

// Six errors each from first and second, and one from accepting.
def errors = log.readLines().findAll { it.startsWith('::error ') }
assert errors.size() == 10 && errors.last() == '::error title=statecheck::4 more are in the step summary.'
assert log.readLines().count { it.startsWith('::notice file=') } == 6
assert text('summary.md').readLines().count { it.startsWith('### ') } == 4
assert output('first', 'verify.md').startsWith('### ❌ statecheck: 5 findings, 1 spec incomplete')

def categories = ['first/target/statecheck', 'second/target/statecheck', 'accepting/target/door'].collect {
  new JsonSlurper().parseText(text("$it/verify.sarif")).runs[0].automationDetails.id
}
assert categories == [
  'statecheck/example:first/', 'statecheck/example:second/', 'statecheck/example:accepting@door/spec=door/shard=1-of-1/']
