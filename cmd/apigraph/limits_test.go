//go:build linux && !race

package main

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"fmt"
	"hash/crc32"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"unicode"
)

// A sandbox is a folder of code in which apigraph runs with 1 GB and 10 s of processor time.
type sandbox struct {
	*testing.T
	dir, cache string
	ulimit     string // further options
}

func newSandbox(t *testing.T) *sandbox {
	s := &sandbox{T: t, dir: t.TempDir(), cache: t.TempDir(), ulimit: "-t 10"}
	s.write("Good.java", "/** Greets a guest. */ public class Good {}")
	return s
}

func (s *sandbox) check(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *sandbox) write(name, text string) {
	s.check(os.WriteFile(filepath.Join(s.dir, name), []byte(text), 0o600))
}

// run checks the exit status and that a phrase is printed, and returns all that is.
func (s *sandbox) run(status int, phrase string, args ...string) string {
	s.Helper()
	cmd := exec.Command("sh", append([]string{"-c", "ulimit -d 1048576 && ulimit " + s.ulimit + ` && exec apigraph "$@" --model none`, "sh"}, args...)...)
	cmd.Dir, cmd.Env = s.dir, append(os.Environ(), "APIGRAPH_CACHE="+s.cache, "GOMAXPROCS=2", "GOGC=100")
	out, _ := cmd.CombinedOutput()
	if said := string(out); cmd.ProcessState.ExitCode() != status || !strings.Contains(said, phrase) || strings.Contains(said, "goroutine ") {
		s.Errorf("%.80q: want status %d and %q, got %v:\n%.1000s", args, status, phrase, cmd.ProcessState, said)
	}
	return string(out)
}

func TestLimitOnFileSize(t *testing.T) {
	s := newSandbox(t)
	s.write("Huge.java", "")
	s.check(os.Truncate(filepath.Join(s.dir, "Huge.java"), 500<<20))
	s.run(0, "--max-file-size raises it", "index")
	s.run(0, "Good", "ask", "greet a guest")
	s.run(1, "--max-file-size raises it", "index", "--max-file-size", "10")
}

func TestLimitOnFiles(t *testing.T) {
	s := newSandbox(t)
	s.write("a.txt", "")
	s.run(1, "raise --max-files", "index", "--max-files", "1")
	s.run(0, "1 java file", "index", "--max-files", "2")
}

func TestLimitOnNesting(t *testing.T) {
	nest := func(left, middle, right string, n int) string {
		return strings.Repeat(left, n) + middle + strings.Repeat(right, n)
	}
	s := newSandbox(t)
	for name, text := range map[string]string{
		"brackets.go":   "package p\nvar V = " + nest("(", "1", ")", 10_000),
		"Brackets.java": "class B { int v = " + nest("(", "1", ")", 10_000) + "; }",
	} {
		s.write(name, text)
		s.run(0, "--max-nesting", "index", ".", "--forget")
		if said := s.run(0, "Indexed", "index", name, "--max-nesting", "11000"); strings.Contains(said, "warning") {
			t.Errorf("the flag does not raise the limit:\n%s", said)
		}
		s.check(os.Remove(filepath.Join(s.dir, name)))
	}

	// Whatever becomes of these, they must not cost the run.
	const n = 200_000
	for name, text := range map[string]string{
		"sum.go":       "package p\nvar V = 1" + strings.Repeat("+1", n),
		"pointer.go":   "package p\nvar P " + nest("*", "int", "", n),
		"Sum.java":     "class S { int v = 1" + strings.Repeat("+1", n) + "; }",
		"Not.java":     "class N { boolean v = " + nest("!", "true", "", n) + "; }",
		"Chain.java":   "class C { C c() { return this" + strings.Repeat(".c()", n) + "; } }",
		"Else.java":    "class E { void f() { " + nest("if (true) {} else ", "{}", "", n) + " } }",
		"Generic.java": "class G<T> { " + nest("G<", "T", ">", n) + " v; }",
		"Class.java":   nest("class K {", "", "}", n),
		"Doc.java":     "/** " + nest("<ul><li>{@link ", "", "}", n) + " */ class D {}",
	} {
		s.write(name, text)
		if said := s.run(0, "Good", "ask", "greet a guest", "--in", "Good.java", "--in", name); t.Failed() {
			t.Fatalf("%s: %.300s", name, said)
		}
	}
}

func TestLimitOnArchives(t *testing.T) {
	blanks := bytes.Repeat([]byte{' '}, 30<<20)
	var packed bytes.Buffer
	packer, _ := flate.NewWriter(&packed, flate.BestSpeed)
	_, _ = packer.Write(blanks)
	s := newSandbox(t)
	s.check(packer.Close())
	header := zip.FileHeader{Method: zip.Deflate, CRC32: crc32.ChecksumIEEE(blanks), UncompressedSize64: 30 << 20, CompressedSize64: uint64(packed.Len())}
	for _, files := range []int{60, 300} { // just under the limit on size, and far over it
		var archive bytes.Buffer
		w := zip.NewWriter(&archive)
		for i := range files {
			own := header
			own.Name = fmt.Sprintf("B%d.java", i)
			member, err := w.CreateRaw(&own)
			s.check(err)
			_, _ = member.Write(packed.Bytes())
		}
		s.check(w.Close())
		s.write("bomb.jar", archive.String())
		s.run(1, "--max-archive-size raises it", "index", "bomb.jar")
		s.run(0, "1 java file", "index", "bomb.jar", "Good.java")
	}
}

func TestLimitOnQuestions(t *testing.T) {
	s, question := newSandbox(t), strings.Repeat("greet ", 20_000)
	s.run(2, "--max-question raises it", "ask", question)
	s.run(0, "Good", "ask", question, "--max-question", "1MB")
}

func TestAFullDiskKeepsTheLastIndex(t *testing.T) {
	s, index := newSandbox(t), filepath.Join(t.TempDir(), "good.apigraph")
	s.run(0, "Indexed", "index", "--index", index)
	s.write("Later.java", "/** Waves farewell. */ public class Later {}")
	s.ulimit = "-f 1"
	s.run(1, "cannot write "+index, "index", "--index", index)
	s.run(0, "Good", "ask", "--index", index, "greet a guest")
	s.run(0, "Later", "ask", "wave farewell")
	if left, _ := os.ReadDir(filepath.Dir(index)); len(left) != 1 {
		t.Errorf("left behind: %v", left)
	}
}

func TestControlCharactersNeverReachTheTerminal(t *testing.T) {
	const controls = "\x1b[2J\a\b\x7f\u009b"
	s := newSandbox(t)
	s.dir = filepath.Join(s.dir, "dir"+controls)
	s.check(os.Mkdir(s.dir, 0o700))
	s.write("A"+controls+".java", "/** Greets"+controls+" &#27; a guest.\n<pre>new A().greet(\""+controls+"\");</pre> */ public class A { public void greet() {} ")
	s.write("a"+controls+".go", "package a\n// Greet greets"+controls+" a guest.\nconst Greet = `"+controls+"`")
	for _, args := range [][]string{
		{"index"}, {"index", "--json"}, {"ask", "greet a guest"}, {"ask", "greet a guest", "--json"}, {"show", "A"}, {"show", "Greet"}, {"overview"},
		{"export", "--format", "jsonl"}, {"export", "--format", "graphml"}, {"export", "--format", "dot"},
	} {
		said := s.run(0, "", args...)
		if i := strings.IndexFunc(said, func(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' }); i >= 0 {
			t.Errorf("%q prints %q", args, said[max(0, i-40):i+1])
		}
	}
}
