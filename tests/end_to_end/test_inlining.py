"""PHP 8.2, 8.5 and 8.6 run each inlined built-in in each position where inlining shows, before and after a rewrite."""
import re
import unittest

from support import CHECKOUT, HAS_PHP_86, PHP_86, ProjectTest, needs

# Arguments with which each is inlined. Any other takes ONE_VALUE.
ONE_VALUE = "$s"
ARGUMENTS = {
    "array_key_exists": "$s, $a", "array_slice": "func_get_args(), 1", "call_user_func": "'N\\frames', 1",
    "call_user_func_array": "'N\\frames', array_slice(['k' => 1], 0, 1)", "chr": "65", "count": "$a", "dechex": "$n",
    "defined": "'E_ALL'", "func_get_args": "", "func_num_args": "", "get_called_class": "", "get_class": "$o",
    "implode": "$s, $a", "in_array": "$s, ['a'], true", "max": "$o, $o", "min": "$a, $a", "ord": "'a'",
    "preg_match": "'/a/', $s", "preg_replace": "'/a/', $s, $a", "property_exists": "$o, $s", "sizeof": "$a",
    "sprintf": "'%s', $s", "str_contains": "$s, $s", "str_replace": "$s, $s, $a", "str_starts_with": "$s, $s",
    "strpos": "$s, $s", "strstr": "$s, $s", "strtr": "$s, $s, $s", "substr": "$s, $n",
    "clamp": "$o, $o, $o", "printf": "'%s', $s", "str_ends_with": "$s, $s",
}
RESULTS = ["return CALL;", "return array_pop(CALL);", "return take(1, (CALL));", "return take(second: CALL);",
           "return take(1, CALL[0]);", "return $o->take(CALL[0]);", "$r = &CALL; return $r;", "[&$r] = CALL; return $r;",
           "return CALL[0] = 1;", "return CALL->n = 1;", "return ++CALL[0];", "unset(CALL[0]);", "[CALL[0]] = [1];",
           "foreach (CALL as &$r) {}", "foreach ([1] as CALL[0]) {}", "return (fn &() => CALL[0])();", "return [&CALL[0]];"]
WRITES = ["++$n", "$n--", "$n = 7", "$n .= 7", "take(1, $n)", "$o->take($n)", "([$n] = [7])[0]", "settype($n, 'null')",
          "extract(['n' => 7])", "${'n'} = 7", "\"{$a[$n++]}\""]
LATE_READS = ["return sprintf('%s %s', $n, WRITE);", "return array_key_exists($n, [1 => WRITE]);",
              "return printf('%s %s', $n, WRITE);", "return in_array($n, [WRITE], true);", "return max($n, (int) (WRITE) * 0);"]
CALLBACKS = ["frames(...)", "\\N\\frames(?, 1)", "\\N\\frames(?, $n)", "(frames(...))", "\\N\\Taker::count(...)", "Taker::count(?)",
             "$o::count(...)", "$o->take(...)", "take(1, ?)", "'N\\frames'(...)", "fn ($it) => frames($it)"]
PIPES = ["return array_pop($a |> max(?, $a));", "return take(1, $a[0] + 1 |> (max(?, $n)));", "($s |> trim(...))[0] = 'b';",
         "foreach ($a |> max(?, $a) as &$r) {}", "[&$r] = $a |> max(?, $a);", "return $a |> array_map(\\N\\frames(...), ?);",
         "return $s |> sprintf('%s %s %s', $n, ?, ++$n);"]
LIBRARY = """<?php namespace N;
function take($first = 0, &$second = 0) { return $second = 7; }
function frames(...$all) { return [$all, \\count(\\debug_backtrace())]; }
class Taker { public $n; static function count($it) { return frames(); } function take(&$it) { return $it = 7; } }
\\set_error_handler(function ($level, $message) { echo $message, "\\n"; });
for ($i = 0; \\is_file("programs/$i.php"); ++$i) {
    echo "$i: ";
    try { require "programs/$i.php"; echo \\json_encode(("N\\\\P$i")::run(1, 'a', [1, 2], new Taker)), "\\n"; }
    catch (\\Error $error) { echo $error->getMessage(), "\\n"; }
}
"""
MODES = ["--mode qualify", "--mode shorten --global-functions import", "--mode normalize --style symfony"]


class Inlining(ProjectTest):
    def test_the_system_s_php_prints_the_same(self):
        self.check_with("php -n")

    @needs("micromamba")
    def test_php_8_5_prints_the_same(self):
        self.check_with(CHECKOUT / "scripts/php/php85")

    @unittest.skipUnless(HAS_PHP_86, "PHP 8.6 is unpacked from Debian")
    def test_php_8_6_prints_the_same(self):
        self.check_with(PHP_86, [f"return {prefix}array_map({callback}{rest});" for callback in CALLBACKS for rest in (", $a", ", $a, $a")
                                 for prefix in ("", "\\")[:1 + callback.startswith(("\\", "$"))]] + PIPES)

    def check_with(self, php, more_bodies=()):
        names = re.findall(r'^\{"(\w+)"', (CHECKOUT / "resolver/builtins/inlined.inc").read_text(), re.M)
        self.assertLessEqual(set(ARGUMENTS), set(names))
        names = [name for name in names if name != "clamp" or php == PHP_86]
        bodies = [place.replace("CALL", f"{name}({ARGUMENTS.get(name, ONE_VALUE)})") for name in names for place in RESULTS]
        bodies += [call.replace("WRITE", write) for call in LATE_READS for write in WRITES] + list(more_bodies)
        self.write("library.inc", LIBRARY)

        def lay_out():
            for i, body in enumerate(bodies):
                self.write(f"programs/{i}.php", f"<?php namespace N;\nclass P{i} {{ static function run($n, $s, $a, $o) {{ {body} }} }}")

        def outputs():
            return re.sub(r"\(\):\d+\}", "", self.sh(f"{php} library.inc").stdout).splitlines()  # A closure's name has its line.

        lay_out()
        expected = outputs()
        for mode in MODES:
            with self.subTest(mode):
                lay_out()
                self.sh(f"phpfqn {mode} --check --quiet --in-place programs", 1)
                self.assertEqual(outputs(), expected)
