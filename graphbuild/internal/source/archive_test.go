package source

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
)

func TestArchivePathsStayInside(t *testing.T) {
	file := fixture.Zip(t, filepath.Join(t.TempDir(), "a.jar"), emptyFiles(`../x.java a/../../y.java /z.java C:\w.java p\A.java ./p/B.java`))
	tree, err := Archive(graph.Source{}, file, Options{})
	fixture.Must(t, err)
	defer tree.Close()
	const out = "path leads out of the archive"
	checkListing(t, tree, "p/A.java p/B.java", map[string]string{"../x.java": out, "a/../../y.java": out, "/z.java": out, `C:\w.java`: out})
}

// zeros returns an archive of one file that expands to 1 MB, whatever its header says.
func zeros(t *testing.T, header zip.FileHeader) string {
	var packed, data bytes.Buffer
	deflater, _ := flate.NewWriter(&packed, flate.BestSpeed)
	_, _ = deflater.Write(make([]byte, 1<<20))
	fixture.Must(t, deflater.Close())
	header.Name, header.Method, header.CompressedSize64 = "A.java", zip.Deflate, uint64(packed.Len())
	w := zip.NewWriter(&data)
	member, err := w.CreateRaw(&header)
	fixture.Must(t, err)
	_, _ = member.Write(packed.Bytes())
	fixture.Must(t, w.Close())
	return data.String()
}

func TestBadArchivesAreRefused(t *testing.T) {
	file := fixture.Zip(t, filepath.Join(t.TempDir(), "a.jar"), "-- A.java --\nclass A {}\n")
	whole, _ := os.ReadFile(file)
	for name, c := range map[string]struct{ data, want string }{
		"truncated": {string(whole[:len(whole)/2]), "cut short"},
		"empty":     {"", "cut short"},
		"web page":  {"<html>Not Found</html>", "not a zip"},
		"bomb":      {zeros(t, zip.FileHeader{UncompressedSize64: 1 << 40}), "--max-archive-size"},
		"overflow":  {zeros(t, zip.FileHeader{UncompressedSize64: 1<<64 - 2}), "--max-archive-size"},
		"encrypted": {zeros(t, zip.FileHeader{Flags: 1}), "encrypted"},
	} {
		fixture.Write(t, file, c.data)
		if _, err := Archive(graph.Source{}, file, Options{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
}

func TestAFileIsNotReadPastItsDeclaredSize(t *testing.T) {
	file := filepath.Join(t.TempDir(), "a.jar")
	fixture.Write(t, file, zeros(t, zip.FileHeader{UncompressedSize64: 10}))
	tree, err := Archive(graph.Source{}, file, Options{})
	fixture.Must(t, err)
	defer tree.Close()
	if data, err := tree.Read("A.java"); err == nil {
		t.Errorf("read %d bytes", len(data))
	}
}
