def runs = new File(basedir, 'build.log').getText('UTF-8').split('Scanning for projects').tail()
def (sound, faulty, skipped, accepted, incomplete, others) = runs

assert sound.contains('lift  verified: 2 states')
assert faulty =~ /(?s)MOVING does not handle CALL.*Lift.java:\d+.*1  CALL +→ MOVING +calls start\(\).*2  CALL +→ dropped.*help:/
assert faulty.contains('[ERROR] statecheck verify in fresh')
assert skipped.contains('[INFO] Skipped.')
assert accepted.contains('violated, but accepted')
assert incomplete.contains('A spec is incomplete, which is not a pass')
assert others.count(':testCompile') == 1

def output = { new File(basedir, "target/statecheck/$it").getText('UTF-8') }
assert output('diagrams/lift.svg').contains('MOVING')
assert output('report.html').contains('MOVING')
assert output('verify.json').contains('"verified"')
assert output('verify.sarif').contains('"executionSuccessful" : true')
assert output('junit.xml').contains('lift: verified')
assert output('code-quality.json').startsWith('[')
assert new File(basedir, 'src/test/resources/statecheck/lift.approved.txt').text.contains('start()')
