import base64
import json
import os
import urllib.parse
from xml.etree import ElementTree

from support import WINE, ProjectTest, posix_only

SOURCE = b"<?php\nnamespace App;\nuse Lib\\Z;\nuse Lib\\Idle;\nuse Lib\\Gr\xf6\xdfe;\n/** @Z */ /* \xc3\xa4 */ new Key;\nnew Gr\xf6\xdfe; /** @Gr\xf6\xdfe */\n"
NAME = "a, ä%.php" if WINE else os.fsdecode(b'a,\xff "<%\n.php')
SHOWN = NAME if WINE else 'a,\\xFF "<%\n.php'


def applied(source, replacements):
    for offset, length, text in sorted(replacements, reverse=True):
        source = source[:offset] + text + source[offset + length:]
    return source


class Reports(ProjectTest):
    def setUp(self):
        super().setUp()
        self.write(NAME, SOURCE)

    def report(self, name, status=1):
        text = self.sh(f"phpfqn --check --format {name} .", status).stdout
        return text.encode().decode()  # Fails on bytes that are not UTF-8.

    def result(self):
        self.sh("phpfqn -i .")
        return (self.root / NAME).read_bytes()

    def test_json_has_codes_places_and_replacements_that_add_up(self):
        findings = json.loads(self.report("json"))
        self.assertEqual([(each["path"], each["code"], each["line"], each["column"]) for each in findings],
                         [(SHOWN, "unsorted-imports", 3, 1), (SHOWN, "unused-import", 4, 5),
                          (SHOWN, "qualify-name", 6, 23), (SHOWN, "qualify-name", 7, 5)])
        edits = [(edit["offset"], edit["length"], base64.b64decode(edit["base64"]) if "base64" in edit else edit["text"].encode())
                 for each in findings for edit in each["replacements"]]
        self.assertEqual(applied(SOURCE, edits), self.result())
        self.assertEqual(json.loads(self.report("json", 0)), [])

    def test_sarif(self):
        run, = json.loads(self.report("sarif"))["runs"]
        self.assertLessEqual({each["ruleId"] for each in run["results"]}, {rule["id"] for rule in run["tool"]["driver"]["rules"]})
        for rule in run["tool"]["driver"]["rules"]:
            self.assertTrue(all(rule[key]["text"] for key in ("shortDescription", "fullDescription", "help")), rule)
        uri = run["results"][0]["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]
        self.assertEqual(urllib.parse.unquote_to_bytes(uri), os.fsencode(NAME))
        edits = [(edit["deletedRegion"]["byteOffset"], edit["deletedRegion"]["byteLength"],
                  edit["insertedContent"].get("text", "").encode() + base64.b64decode(edit["insertedContent"].get("binary", "")))
                 for edit in run["results"][0]["fixes"][0]["artifactChanges"][0]["replacements"]]
        self.assertEqual(["fixes" in each for each in run["results"]], [True, False, False, False])
        self.assertEqual(applied(SOURCE, edits), self.result())

    def test_gitlab_fingerprints_are_unique_and_survive_a_move(self):
        self.write(NAME, SOURCE + b"new Key;")
        before = json.loads(self.report("gitlab"))
        self.assertEqual(len({each["fingerprint"] for each in before}), 5)
        self.assertEqual(before[1]["location"], {"path": SHOWN, "lines": {"begin": 4}})
        self.write(NAME, SOURCE.replace(b"App;", b"App;\n") + b"new Key;")
        self.assertEqual([each["fingerprint"] for each in json.loads(self.report("gitlab"))], [each["fingerprint"] for each in before])

    @posix_only
    def test_github(self):
        self.assertEqual(self.report("github").splitlines()[1],
                         '::error file=a%2C\\xFF "<%25%0A.php,line=4,col=5,title=phpfqn unused-import::unused import Lib\\Idle')

    @posix_only
    def test_a_file_name_is_no_workflow_command(self):
        self.write(" ::notice::##[group].php", "<?php (")
        self.assertNotRegex(self.sh("phpfqn --check --format github . 2>&1", 2).stdout, r"(?m)^\s*::notice|##\[")

    @posix_only
    def test_checkstyle_holds_errors_too(self):
        self.write("b.php", "<?php (")
        first, second = ElementTree.fromstring(self.report("checkstyle", 2))
        self.assertEqual((first.get("name"), len(first)), ('a,\\xFF "<%\\x0A.php', 4))
        self.assertEqual((second[0].get("source"), second[0].get("column")), ("phpfqn.file-error", "8"))

    def test_list_as_json_lines(self):
        self.write("b.php", "<?php namespace App; f();")
        self.assertEqual([json.loads(line)["candidates"] for line in self.sh("phpfqn --list --format json .").stdout.splitlines()],
                         [["\\App\\Key"], ["\\Lib\\Gr\\xF6\\xDFe"], ["\\App\\f", "\\f"]])
