@rem What Composer installs for cmd and PowerShell.
@"%~dp0phpfqn-windows-x86_64.exe" %*
@exit /b %ERRORLEVEL%
