package source

import (
	"archive/zip"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path"
	"strings"

	"github.com/klauspost/compress/flate"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/bytesize"
)

// Archive lists a zip or jar, which is read in place until the tree is closed.
func Archive(src graph.Source, file string, options Options) (*Tree, error) {
	archive, err := zip.OpenReader(file)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok && pathErr.Op == "open" {
			return nil, err
		}
		return nil, fmt.Errorf("%s is cut short, damaged or not a zip archive: get it again", file)
	}
	archive.RegisterDecompressor(zip.Deflate, flate.NewReader)
	t := newTree(src, options)
	t.closers = append(t.closers, archive)
	if err = t.listArchive(file, archive.File); err == nil && options.Limits.ArchiveSize == 0 {
		err = t.checkExpansion(file)
	}
	if err != nil {
		archive.Close()
		return nil, err
	}
	return t.sorted(), nil
}

// checkExpansion refuses a bomb that stays under the default limit. Source code
// packs about five to one, and Javadoc about twenty.
func (t *Tree) checkExpansion(file string) error {
	const harmless, ratio = 64 << 20, 100
	info, err := os.Stat(file)
	if err != nil {
		return err
	}
	var size int64
	for _, e := range t.entries {
		size += e.size
	}
	if size > max(harmless, ratio*info.Size()) {
		return fmt.Errorf("%s expands from %s to %s, past the limit of %d to 1 for an archive (--max-archive-size raises it)",
			file, bytesize.Size(info.Size()), bytesize.Size(size), ratio)
	}
	return nil
}

func (t *Tree) listArchive(file string, members []*zip.File) error {
	limits := t.options.Limits
	if len(members) > limits.Files {
		return limits.tooManyFiles(file)
	}
	names, present := make([]string, len(members)), map[string]bool{}
	for i, member := range members {
		name := path.Clean(strings.ReplaceAll(member.Name, `\`, "/"))
		switch {
		case member.Mode().IsDir():
		case name == ".." || strings.HasPrefix(name, "../") || path.IsAbs(name) || strings.Index(name, ":/") == 1:
			t.Skipped = append(t.Skipped, Skip{Path: member.Name, Reason: "path leads out of the archive",
				Detail: "skipped: its path leads out of the archive"})
		case member.Mode().IsRegular():
			names[i] = strings.ToValidUTF8(name, "\uFFFD")
			for p := names[i]; p != "." && !present[p]; p = path.Dir(p) {
				present[p] = true
			}
		}
	}

	entered := map[string]bool{".": true}
	var enters func(dir string) bool
	enters = func(dir string) bool {
		ok, known := entered[dir]
		if !known {
			ok = enters(path.Dir(dir)) && t.entersFolder(dir, func(p string) bool { return present[p] })
			entered[dir] = ok
		}
		return ok
	}

	// The sizes can be trusted: package zip fails a read that goes past the size declared.
	room := limits.ArchiveSize
	for i, member := range members {
		name := names[i]
		if name == "" || path.Ext(name) == ".jar" || !enters(path.Dir(name)) || !t.wants(name) {
			continue
		}
		if member.Flags&1 != 0 {
			return fmt.Errorf("%s is encrypted: unpack it with its password, and name the folder", file)
		}
		size := int64(min(member.UncompressedSize64, math.MaxInt64))
		if room -= size; room < 0 {
			return fmt.Errorf("%s expands to more than the limit of %s for an archive (--max-archive-size raises it)",
				file, bytesize.Size(limits.ArchiveSize))
		}
		t.add(name, entry{size: size, stamp: fmt.Sprintf("%x.%x", size, member.CRC32), open: member.Open})
	}
	return nil
}
