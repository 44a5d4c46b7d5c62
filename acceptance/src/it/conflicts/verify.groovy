def runs = new File(basedir, 'build.log').getText('UTF-8').split('Scanning for projects').tail()
def (sound, faulty) = runs

assert sound.contains('lift  verified')
assert sound =~ /\[WARNING] warning: .*LibrariesSpec/
assert faulty =~ /(?s)MOVING does not handle CALL.*2  CALL +→ dropped/
assert !faulty.contains('impossible-state')
