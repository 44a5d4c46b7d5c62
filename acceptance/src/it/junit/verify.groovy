def runs = new File(basedir, 'build.log').getText('UTF-8').split('Scanning for projects').tail()
def (faulty, oldSurefire, sound) = runs

assert faulty =~ /(?s)MOVING does not handle CALL.*2  CALL +→ dropped.*help:/
assert sound =~ /Tests run: [1-9]\d*, Failures: 0, Errors: 0/
assert sound.contains('lift  verified') && !sound.contains('warning:')
assert oldSurefire =~ /\[WARNING] warning: .*Surefire.*2\.12\.4/

// The engine brings no logging binding and no diagram library into a user's build.
def layout = new Properties()
new File(basedir, 'target/statecheck/layout.properties').withReader('UTF-8') { layout.load(it) }
def jars = layout.classPath.split(File.pathSeparator).collect { new File(it).name }.findAll { it.endsWith('.jar') }
assert jars.any { it.startsWith('statecheck-junit-engine') }
assert jars.findAll { !(it =~ /^(statecheck-(model|checker|junit-engine)|junit|opentest4j|apiguardian|jqwik|assertj|byte-buddy|jspecify)-/) } == []
