#!/usr/bin/env php
<?php
// What Composer installs as vendor/bin/phpfqn. Only for a PHP script does Composer write a proxy that `php` can run.
// It uses no syntax newer than PHP 5.4, since it runs on the project's own PHP.

$folder = dirname(__DIR__);
$arguments = array_slice($_SERVER['argv'], 1);

if (DIRECTORY_SEPARATOR === '\\') {
    $command = array_merge(["$folder/phpfqn-windows-x86_64.exe"], $arguments);
} else {
    $arguments = array_merge(["$folder/phpfqn"], $arguments);
    if (function_exists('pcntl_exec')) {
        pcntl_exec('/bin/sh', $arguments);
    }
    // escapeshellarg would drop the bytes that are not valid in the locale.
    $command = "exec /bin/sh '" . implode("' '", str_replace("'", "'\\''", $arguments)) . "'";
}

$process = function_exists('proc_open') ? proc_open($command, [], $pipes) : false;
if ($process === false) {
    fwrite(STDERR, "phpfqn: error: this PHP cannot start programs; run `sh $folder/phpfqn` instead\n");
    exit(2);
}
exit(proc_close($process));
