@echo off
rem Runs statecheck. JAVA_HOME picks the Java, and JAVA_OPTS reaches it.
setlocal DisableDelayedExpansion

set "STATECHECK_LIB=%~dp0..\lib"
if not exist "%STATECHECK_LIB%\statecheck.jar" goto noJar

if defined JAVA_HOME goto fromHome
set "STATECHECK_JAVA=java.exe"
java.exe -fullversion >NUL 2>&1
if errorlevel 1 goto noJava
goto run

:fromHome
set STATECHECK_JAVA=%JAVA_HOME:"=%\bin\java.exe
if not exist "%STATECHECK_JAVA%" goto noJava

:run
set "STATECHECK_GC=-XX:+UseParallelGC"
set STATECHECK_GIVEN=x %JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS% x
set STATECHECK_GIVEN=%STATECHECK_GIVEN:"=%
if not "%STATECHECK_GIVEN:GC =%"=="%STATECHECK_GIVEN%" if not "%STATECHECK_GIVEN:XX:+Use=%"=="%STATECHECK_GIVEN%" set "STATECHECK_GC="

"%STATECHECK_JAVA%" "@%STATECHECK_LIB%\jvm.options" %STATECHECK_GC% %JAVA_OPTS% -jar "%STATECHECK_LIB%\statecheck.jar" %*
exit /b %ERRORLEVEL%

:noJar
echo error: lib\statecheck.jar is missing. Leave this script in the unpacked folder. 1>&2
exit /b 2

:noJava
echo error: Java was not found. Point JAVA_HOME at a JDK 17 or later. 1>&2
exit /b 2
