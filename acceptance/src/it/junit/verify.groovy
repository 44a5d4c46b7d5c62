def runs = new File(basedir, 'build.log').getText('UTF-8').split('Scanning for projects').tail()
def (faulty5, faulty6, sound6, oldSurefire, sound5) = runs

[faulty5, faulty6].each { assert it =~ /(?s)MOVING does not handle CALL.*2  CALL +→ dropped.*help:/ }
[sound5, sound6].each {
  assert it =~ /Tests run: [1-9]\d*, Failures: 0, Errors: 0/
  assert it.contains('lift  verified') && !it.contains('warning:')
}
assert oldSurefire =~ /\[WARNING] warning: .*Surefire.*2\.12\.4/

// The engine brings no logging binding and no diagram library into a user's build.
def layout = new Properties()
new File(basedir, 'target/statecheck/layout.properties').withReader('UTF-8') { layout.load(it) }
def jars = layout.classPath.split(File.pathSeparator).collect { new File(it).name }.findAll { it.endsWith('.jar') }
assert jars.any { it.startsWith('statecheck-junit-engine') }
assert jars.findAll { !(it =~ /^(statecheck-(model|checker|junit-engine)|junit|opentest4j|apiguardian|jqwik|assertj|byte-buddy|jspecify)-/) } == []
