@echo off
rem Starts uncouple with Java 17 or later. JAVA_HOME and JAVA_OPTS are honoured.
setlocal DisableDelayedExpansion
set "UNCOUPLE_JAVA=java"
if defined JAVA_HOME set "UNCOUPLE_JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%UNCOUPLE_JAVA%" goto run
where /q java || goto missing
set "UNCOUPLE_JAVA=java"

:run
"%UNCOUPLE_JAVA%" %JAVA_OPTS% -jar "%~dp0..\lib\uncouple.jar" %*
exit /b %ERRORLEVEL%

:missing
echo error: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
exit /b 1
