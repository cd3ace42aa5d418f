@echo off
rem Runs the cst command. JAVA_HOME chooses the JDK, and JAVA_OPTS adds flags such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow %JAVA_OPTS% -cp "%~dp0..\lib\*" org.covscatter.cli.Main %*
exit /b %ERRORLEVEL%
