"""The language server, message by message. test_editors.py has the real clients."""
import json
import re
import sys
from urllib.parse import quote, unquote

from support import CHECKOUT, WINE, ProjectTest

sys.path.append(str(CHECKOUT / "scripts/lib"))
from lsp_client import Client

ABLE = {"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}, "rename": {"prepareSupport": True},
                         "publishDiagnostics": {"tagSupport": {"valueSet": [1]}}},
        "workspace": {"workspaceEdit": {"documentChanges": True, "resourceOperations": ["rename"]}}}
PULLING = {**ABLE, "textDocument": {**ABLE["textDocument"], "diagnostic": {}}}
HEAD = "<?php\n\nnamespace App;\n\n"
PUSH = "textDocument/publishDiagnostics"


def applied(text, edits):
    lines = re.findall(r"[^\r\n]*(?:\r\n|\r|\n|$)", text)
    units = text.encode("utf-16-le")

    def offset(position):
        return len("".join(lines[:position["line"]]).encode("utf-16-le")) + 2 * position["character"]

    for edit in reversed(edits):
        units = units[:offset(edit["range"]["start"])] + edit["newText"].encode("utf-16-le") + units[offset(edit["range"]["end"]):]
    return units.decode("utf-16-le")


class ServerTest(ProjectTest):
    def setUp(self):
        super().setUp()
        self.write("composer.json", json.dumps({"autoload": {"psr-4": {"App\\": "src/"}}}))
        self.write("lib/all.php", "<?php namespace Lib { class Timeout {} class Key {} class Door {} } namespace Other { class Key {} }")
        self.texts = {}

    def start(self, capabilities=PULLING, folders=("",)):
        self.client = Client([str(self.scratch / "bin/phpfqn"), "--server"], self.scratch, self.env)
        self.addCleanup(self.client.close)
        params = {"capabilities": capabilities, "workspaceFolders": [{"uri": self.uri(each), "name": each} for each in folders]}
        offer = self.client.request("initialize", params)["result"]["capabilities"]
        self.client.notify("initialized", {})
        return offer

    def uri(self, name):
        return name if ":" in name else f"file://{'/z%3A' if WINE else ''}{quote(str(self.root / name))}"

    def name_of(self, uri):
        return unquote(uri).partition(f"{self.root}/")[2] or uri

    def open(self, name, text=None):
        self.texts[name] = self.read(name) if text is None else text
        self.client.notify("textDocument/didOpen", {"textDocument": {"uri": self.uri(name), "languageId": "php", "version": 1, "text": self.texts[name]}})

    def change(self, name, text, version=2):
        self.texts[name] = text
        self.client.notify("textDocument/didChange", {"textDocument": {"uri": self.uri(name), "version": version}, "contentChanges": [{"text": text}]})

    def ask(self, method, name, **params):
        answer = self.client.request(f"textDocument/{method}", {"textDocument": {"uri": self.uri(name)}, **params})
        return answer["error"]["message"] if "error" in answer else answer["result"]

    def codes(self, name):
        return [each["code"] for each in self.ask("diagnostic", name)["items"]]

    def at(self, name, word):
        before = self.texts[name][:self.texts[name].rindex(word) + 1].split("\n")
        return {"line": len(before) - 1, "character": len(before[-1])}

    def results(self, edit):
        """The new text of each file, and the new name of each that moves."""
        results = {}
        for each in edit.get("documentChanges") or [{"textDocument": {"uri": uri}, "edits": edits} for uri, edits in edit.get("changes", {}).items()]:
            if "kind" in each:
                results[self.name_of(each["oldUri"]), "moves"] = self.name_of(each["newUri"])
            else:
                name = self.name_of(each["textDocument"]["uri"])
                results[name] = applied(self.texts.get(name) or self.read(name).removeprefix("\ufeff"), each["edits"])
        return results

    def actions(self, name, word, only="quickfix"):
        cursor = self.at(name, word)
        actions = self.ask("codeAction", name, range={"start": cursor, "end": cursor}, context={"diagnostics": [], "only": [only]})
        return {each["title"]: self.results(each["edit"])[name] for each in actions}


class Diagnostics(ServerTest):
    def test_without_a_configuration_only_imports_and_unknown_names(self):
        offer = self.start(ABLE)
        self.assertNotIn("diagnosticProvider", offer)
        self.open("src/a b.php", HEAD + "use Lib\\Door;\n\n'😀é'; new Timeout(strlen(''));\n")
        unused, unknown = self.client.next_params(PUSH, uri=self.uri("src/a b.php"))["diagnostics"]
        self.assertEqual((unused["code"], unused["tags"], "tags" in unknown), ("unused-import", [1], False))
        self.assertEqual(unknown["range"], {"start": {"line": 6, "character": 11}, "end": {"line": 6, "character": 18}})
        self.change("src/a b.php", HEAD + "new Timeout(")
        self.assertEqual((self.ask("formatting", "src/a b.php"), self.actions("src/a b.php", "Timeout")), ([], {}))

    def test_utf_8_positions_ranged_changes_and_nothing_pushed_to_who_pulls(self):
        offer = self.start({**PULLING, "general": {"positionEncodings": ["utf-16", "utf-8"]}})
        self.assertEqual(offer["positionEncoding"], "utf-8")
        self.open("a.php", "<?php\r\n'😀'; new Key;")
        change = {"range": {"start": {"line": 1, "character": 12}, "end": {"line": 1, "character": 15}}, "text": "Door"}
        self.client.notify("textDocument/didChange", {"textDocument": {"uri": self.uri("a.php"), "version": 2}, "contentChanges": [change]})
        finding, = self.ask("diagnostic", "a.php")["items"]
        self.assertEqual((finding["range"]["end"]["character"], finding["message"]), (16, "unknown class Door; did you mean Lib\\Door?"))
        self.assertEqual(self.client.passed, [])

    def test_a_buffer_replaces_its_file_in_the_index(self):
        self.write("src/Job.php", HEAD + "class Job {}")
        self.start()
        self.open("untitled:Untitled-1", HEAD + "new Job;")
        self.assertEqual(self.codes("untitled:Untitled-1"), [])
        self.open("src/Job.php", HEAD)
        self.assertEqual(self.codes("untitled:Untitled-1"), ["unknown-name"])
        self.client.notify("textDocument/didClose", {"textDocument": {"uri": self.uri("src/Job.php")}})
        self.assertEqual(self.codes("untitled:Untitled-1"), [])

    def test_a_watched_file_changes_what_is_pushed(self):
        self.start({"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}}})
        self.assertIn("phpfqn.toml", str(self.client.next_params("client/registerCapability")))
        self.open("src/a.php", HEAD + "new Job;")
        self.assertEqual(len(self.client.next_params(PUSH)["diagnostics"]), 1)
        self.write("src/Job.php", HEAD + "class Job {}")
        self.client.notify("workspace/didChangeWatchedFiles", {"changes": [{"uri": self.uri("src/Job.php"), "type": 1}]})
        self.assertEqual(self.client.next_params(PUSH)["diagnostics"], [])

    def test_settings_apply_at_once_and_broken_ones_are_shown(self):
        self.write("two/composer.json", "{}")
        self.start(folders=("", "two"))
        for name in ("a.php", "two/a.php"):
            self.open(name, HEAD + "strlen('');")
        self.assertEqual(self.codes("two/a.php"), [])
        self.write("two/phpfqn.toml", "")
        self.assertEqual((self.codes("a.php"), self.codes("two/a.php")), ([], ["qualify-name"]))
        self.write("two/phpfqn.toml", "mod = 1")
        self.assertEqual(self.codes("two/a.php"), [])
        self.assertIn("phpfqn.toml:1", self.client.next_params("window/showMessage")["message"])
        self.write("composer.json", "{")
        self.codes("a.php")
        self.assertIn("composer.json", self.client.next_params("window/showMessage")["message"])

    def test_none_for_dependencies_and_excluded_files(self):
        self.write("phpfqn.toml", "exclude = ['gen']")
        self.start()
        for name, count in (("vendor/a/b/c.php", 0), ("gen/a.php", 0), ("src/a.php", 1)):
            self.open(name, HEAD + "strlen('');")
            self.assertEqual(len(self.codes(name)), count, name)


class Edits(ServerTest):
    def test_they_give_what_the_command_line_gives(self):
        text = "<?php\r\nnamespace App;\r\n\r\nuse Lib\\Key; // é\r\nuse Lib\\{Door, Gone};\r\n\r\n'😀'; new Key(new Door, new Timeout, \\Other\\Key::A, strlen(''));\r\n"
        self.write("lib/gone.php", "<?php namespace Lib; class Gone {}")
        self.write("src/a.php", text)
        self.start()
        self.open("src/a.php")
        for mode in ("qualify", "normalize", "shorten"):
            self.write("phpfqn.toml", f"mode = '{mode}'")
            self.sh("phpfqn -q src/a.php > ../all; phpfqn -q --mode normalize --add-imports src/a.php > ../organized")
            self.assertEqual(applied(text, self.ask("formatting", "src/a.php")), self.read("../all"))
            self.assertEqual(list(self.actions("src/a.php", "Key", "source.fixAll").values()), [self.read("../all")])
            self.assertEqual(list(self.actions("src/a.php", "Key", "source.organizeImports").values()), [self.read("../organized")])
        self.assertEqual(self.read("src/a.php"), text)

    def test_they_are_small_and_follow_the_disk(self):
        self.write("phpfqn.toml", "")
        self.start()
        self.open("a.php", HEAD + "strlen('');")
        self.assertEqual([each["newText"] for each in self.ask("formatting", "a.php")], ["\\"])
        self.write("late.php", HEAD + "function strlen() {}")
        self.assertEqual(self.ask("formatting", "a.php"), [])

    def test_each_quick_fix_changes_one_thing(self):
        imports, code = "use Lib\\Timeout;\nuse Lib\\Door;\n\n", "new Key(new Door, Key::A);\n\\Lib\\Key::A;\n"
        self.start()
        self.open("a.php", text := HEAD + imports + code)
        kept = text.replace("Key::A);", "Key::A); // phpfqn:keep")
        self.assertEqual(list(self.actions("a.php", "Key(").items()), [
            ("Import Lib\\Key", text.replace("Door;\n", "Door;\nuse Lib\\Key;\n")),
            ("Import Other\\Key", text.replace("Door;\n", "Door;\nuse Other\\Key;\n")), ("Keep this line as it is", kept)])
        self.assertEqual(self.actions("a.php", "Timeout")["Remove the import of Lib\\Timeout"], text.replace("use Lib\\Timeout;\n", ""))
        self.assertEqual(self.actions("a.php", "Door,"), {"Write \\Lib\\Door in full": text.replace("new Door", "new \\Lib\\Door")})
        self.change("a.php", HEAD + "new \\Lib\\Key(\\Lib\\Key::A, new \\Lib\\Door);\n")
        self.assertEqual(self.actions("a.php", "Key("), {"Import Lib\\Key": HEAD + "use Lib\\Key;\n\nnew Key(Key::A, new \\Lib\\Door);\n"})

    def test_the_keep_marker_stays_out_of_strings(self):
        self.start()
        self.open("a.php", HEAD + "new Nothing('a\nb');")
        self.assertEqual(self.actions("a.php", "Nothing"), {"Keep this line as it is": HEAD + "new /* phpfqn:keep */ Nothing('a\nb');"})

    def test_the_namespace_follows_the_path(self):
        self.start()
        self.open("src/Mail/Job.php", HEAD + "class Job {}")
        self.assertEqual(self.actions("src/Mail/Job.php", "Job")["Make the namespace and the name match the path"],
                         HEAD.replace("App", "App\\Mail") + "class Job {}")

    def test_a_client_without_action_literals_gets_commands(self):
        self.start({})
        self.open("a.php", HEAD + "new Timeout;")
        cursor = self.at("a.php", "Timeout")
        command = self.ask("codeAction", "a.php", range={"start": cursor, "end": cursor}, context={"diagnostics": []})[0]
        self.client.request("workspace/executeCommand", command)
        self.assertEqual(self.results(self.client.next_params("workspace/applyEdit")["edit"]), {"a.php": HEAD + "use Lib\\Timeout;\n\nnew Timeout;"})


class Renaming(ServerTest):
    def setUp(self):
        super().setUp()
        self.write("src/Job.php", HEAD + "class Job {}")
        self.write("closed.php", "\ufeff<?php new \\App\\Job;")
        self.write("vendor/a.php", "<?php class Theirs {}")

    def test_a_class_with_its_file_and_unsaved_uses(self):
        self.start()
        self.open("src/new.php", HEAD + "new Job;")
        cursor = self.at("src/new.php", "Job")
        self.assertEqual(self.ask("prepareRename", "src/new.php", position=cursor)["placeholder"], "Job")
        self.assertEqual(self.results(self.ask("rename", "src/new.php", position=cursor, newName="Task")), {
            "closed.php": "<?php new \\App\\Task;", "src/Job.php": HEAD + "class Task {}", "src/new.php": HEAD + "new Task;",
            ("src/Job.php", "moves"): "src/Task.php"})
        self.assertEqual(self.read("src/Job.php"), HEAD + "class Job {}")

    def test_a_client_that_cannot_rename_files_is_told(self):
        self.start({})
        self.open("src/Job.php")
        edit = self.ask("rename", "src/Job.php", position=self.at("src/Job.php", "Job"), newName="Task")
        self.assertEqual((list(edit), sorted(self.results(edit))), (["changes"], ["closed.php", "src/Job.php"]))
        self.assertIn("src/Task.php", self.client.next_params("window/showMessage")["message"])

    def test_a_refusal_gives_its_reason(self):
        self.write("src/Task.php", HEAD + "class Task {}")
        self.start()
        self.open("a.php", "<?php use App\\Job as Work; new Theirs(strlen($text), new Work, new App\\Job);")
        for word, name, reason in (("Theirs", "A", "a dependency"), ("strlen", "a", "belongs to PHP"), ("text", "a", "only a class"),
                                   ("Job", "Task", "exists already"), ("Job", "int", "reserved"), ("Job", "1 x", "not a name")):
            self.assertIn(reason, self.ask("rename", "a.php", position=self.at("a.php", word), newName=name))
        self.write("legacy.php", b"<?php '\xe9'; new App\\Job;")
        self.assertIn("not UTF-8", self.ask("rename", "a.php", position=self.at("a.php", "Job"), newName="Chore"))

    def test_names_and_paths_follow_a_folder(self):
        code = "class Mail { const A = __DIR__ . '/body.txt', B = __DIR__ . '/../Job.php'; }"
        self.write("src/Old/Mail.php", HEAD.replace("App", "App\\Old") + code), self.write("src/Old/body.txt", "")
        self.write("assets/a.css", "")
        self.start()
        files = [{"oldUri": self.uri("src/Old"), "newUri": self.uri("src/Deep/Fresh")}, {"oldUri": self.uri("assets"), "newUri": self.uri("web")}]
        self.assertEqual(self.results(self.client.request("workspace/willRenameFiles", {"files": files})["result"]),
                         {"src/Old/Mail.php": HEAD.replace("App", "App\\Deep\\Fresh") + code.replace("/../", "/../../")})


class Protocol(ServerTest):
    def test_bad_messages_get_errors_and_the_server_lives_on(self):
        self.start()
        self.open("a.php", HEAD + "new Timeout;")
        for write, data, code in ((self.client.send, b"{", -32700), (self.client.send, b"[]", -32600), (self.client.send, b"[" * 100_000, -32700),
                                  (self.client.send, b'{"id": null, "method": 1}', -32600), (self.client.write, b"Content-Length: x\r\n\r\n{}", -32700),
                                  (self.client.write, b"Hello: 1\r\n\r\n{}", -32700), (self.client.write, b"Content-Length: 99999999999\r\n\r\n" + b"x" * 99_999, -32600)):
            write(data)
            self.assertEqual(self.client.wait_for(lambda each: "error" in each)["error"]["code"], code, data[:30])
            self.assertEqual(self.codes("a.php"), ["unknown-name"])
        self.client.notify("$/nothing", {})
        self.assertEqual(self.client.request("textDocument/hover", {})["error"]["code"], -32601)
        self.assertEqual(self.client.request("textDocument/rename", {"textDocument": 1})["error"]["code"], -32602)

    def test_no_edits_after_a_change_that_was_lost(self):
        self.start()
        self.open("a.php", text := HEAD + "use Lib\\Key;\n")
        self.change("a.php", "\n" + text + "'\ud800';")
        self.assertEqual(self.ask("formatting", "a.php"), [])
        self.change("a.php", text, 3)
        self.assertNotEqual(self.ask("formatting", "a.php"), [])

    def test_its_life_cycle(self):
        early = Client([str(self.scratch / "bin/phpfqn"), "--server", "--stdio"], self.root, self.env)
        self.assertEqual((early.request("shutdown", None)["error"]["code"], early.close()), (-32002, 1))
        self.start()
        self.assertIsNone(self.client.request("shutdown", None)["result"])
        self.assertEqual(self.client.request("textDocument/formatting", {})["error"]["code"], -32600)
        self.client.notify("exit", None)
        self.assertEqual(self.client.process.wait(60), 0)
