@echo off
rem Starts Quell from any folder. QUELL_OPTS adds flags for Java.
setlocal
set "QUELL_JAVA=java.exe"
if defined JAVA_HOME set "QUELL_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if not exist "%QUELL_JAVA%" goto missing
if not defined JAVA_HOME where /q java.exe || goto missing

"%QUELL_JAVA%" "@%~dp0..\lib\jvm.options" %QUELL_OPTS% -jar "%~dp0..\lib\quell.jar" %*
exit /b %ERRORLEVEL%

:missing
echo quell: Java 17 or later is needed: install it, or set JAVA_HOME 1>&2
exit /b 1
