@echo off
rem Runs Scanwright from an unpacked archive, to which it writes nothing.
setlocal
for %%F in ("%~dp0..") do set "ROOT=%%~fF"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"

set "VERSION="
for /f "tokens=4" %%V in ('""%JAVA%" -fullversion 2>&1 | "%SystemRoot%\System32\findstr" /c:"full version""') do set "VERSION=%%~V"
if not defined VERSION goto missing
for /f "delims=.+-" %%V in ("%VERSION%") do set "FEATURE=%%V"
if %FEATURE% LSS 17 goto old

set "CACHE=%LOCALAPPDATA%\Scanwright\cache"
"%JAVA%" "@%ROOT%\config\java.options" "-Dscanwright.home=%ROOT%" "-Dscanwright.launcher=%~f0" ^
  "-Dpolyglot.engine.userResourceCache=%CACHE%\python" %JAVA_OPTS% -cp "%ROOT%\lib\*" org.scanwright.shell.Main %*
exit /b %ERRORLEVEL%

:missing
echo scanwright: cannot find "%JAVA%". Install Java 17 or later, or set JAVA_HOME to it 1>&2
exit /b 1

:old
echo scanwright: "%JAVA%" is Java %VERSION%, and Java 17 or later is needed. Install one, or set JAVA_HOME to it 1>&2
exit /b 1
