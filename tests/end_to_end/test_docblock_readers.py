"""The real readers of docblocks see the same before and after a rewrite."""
from support import PHPS, ProjectTest

WORDS = ["Integer", "BOOLEAN", "Double", "Real", "Scalar", "Callback", "Resource", "Number", "Key"]
TYPES = """<?php
require 'phpDocumentor/Reflection/DocBlock/autoload.php';
require 'Symfony/Component/PropertyInfo/autoload.php';
require 'Row.php';
$row = new ReflectionClass(App\\Row::class);
$context = (new phpDocumentor\\Reflection\\Types\\ContextFactory)->createFromReflector($row);
foreach ($row->getProperties() as $property) {
    echo phpDocumentor\\Reflection\\DocBlockFactory::createInstance()->create($property, $context)->getTags()[0], ' ';
    foreach ((new Symfony\\Component\\PropertyInfo\\Extractor\\PhpDocExtractor)->getTypes($row->name, $property->name) ?? [] as $type) {
        echo $type->getClassName() ?? $type->getBuiltinType(), "\\n";
    }
}
"""
ANNOTATIONS = """<?php
require 'Doctrine/Common/Annotations/autoload.php';
require 'Orm.php';
require 'Job.php';
foreach ([App\\Job::class, Old\\Job::class] as $job) {
    print_r((new Doctrine\\Common\\Annotations\\AnnotationReader)->getClassAnnotations(new ReflectionClass($job)));
}
"""


class DocblockReaders(ProjectTest):
    def assert_same_in_every_mode(self, reader, *expected_parts):
        self.write("read.inc", reader)
        read = " && ".join(f"{php} -d include_path=.:/usr/share/php -d error_reporting=E_ERROR read.inc" for php in ["php", *PHPS[1:]])
        expected = self.sh(read).stdout
        for part in expected_parts:
            self.assertIn(part, expected)
        for mode in ("shorten", "qualify", "shorten"):
            self.sh(f"phpfqn --mode {mode} --check --in-place .", 1)
            self.assertEqual(self.sh(read).stdout, expected)

    def test_phpdocumentor_and_property_info(self):
        full = "".join(f"/** @var \\Lib\\{word} */ public $full{word};\n" for word in WORDS)
        self.write("Row.php", f"<?php\nnamespace App;\nclass Integer {{}}\nclass Row {{\n/** @var Integer */ public $short;\n{full}}}\n")
        self.assert_same_in_every_mode(TYPES, "int int\n", "\\Lib\\Real Lib\\Real\n")

    def test_doctrine_takes_any_tag_that_starts_with_annotation_for_the_mark(self):
        self.write("Orm.php", "<?php\nnamespace Orm;\n/** @AnnotationReader */\nclass Table {\n/** @var \\Lib\\Index */ public $index;\n}\n")
        self.write("Index.php", "<?php\nnamespace Lib;\n/** @Annotation */\nclass Index {}\n")
        self.write("Job.php", "<?php\nnamespace App;\nrequire 'Index.php';\n/** @\\Orm\\Table(index=@\\Lib\\Index) */\nclass Job {}\nnamespace Old;\nclass Job {}\necho \\Lib\\Index::class;\n")
        self.assert_same_in_every_mode(ANNOTATIONS, "[index] => Lib\\Index Object")

    def test_phpdocumentor_on_the_property_of_a_trait(self):
        self.write("Sealed.php", "<?php\nnamespace Mixin;\ntrait Sealed {\n/** @var \\Lib\\Seal */ public ?\\Lib\\Seal $seal;\n}\n")
        self.write("Row.php", "<?php\nnamespace App;\nrequire 'Sealed.php';\nclass Row { use \\Mixin\\Sealed; }\n")
        self.assert_same_in_every_mode(TYPES, "\\Lib\\Seal Lib\\Seal\n")

    def test_doctrine(self):
        self.write("Orm.php", """<?php
namespace Orm;
/** @Annotation */
class Version {}
/** @Annotation */
class Column {}
/** @Annotation */
class Table {
    /** @var array<\\Orm\\Column> */
    public $columns;
}
""")
        self.write("Job.php", """<?php
namespace App;
/**
 * @version
 * @\\Orm\\Table(columns={@\\Orm\\Column})
 */
class Job { const MARKS = [\\Orm\\Version::class, \\Orm\\Column::class]; }
namespace Old;
use Orm\\Version;
/** @version */
class Job {}
""")
        self.assert_same_in_every_mode(ANNOTATIONS, "Orm\\Column Object", "Orm\\Version Object")
