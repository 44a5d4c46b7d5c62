def runs = new File(basedir, 'build.log').getText('UTF-8').split('Scanning for projects').tail()
def (sound, faulty, one, misspelt, empty) = runs

assert sound.contains('There is nothing to check in api.')
assert sound.contains('lift  verified') && sound.contains('tower  verified')
assert !sound.contains('not marked as thread-safe') && !sound.contains('not marked @threadSafe')
assert faulty =~ /(?s)MOVING does not handle CALL.*2  CALL +→ dropped/
assert one.contains('tower  verified') && !one.contains('lift  verified')
assert misspelt.contains('There is no spec named "towre" in this build.')
assert empty.contains('There is nothing to check in this build.')
