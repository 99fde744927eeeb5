// Package cache lays out the user's cache folder and keeps it to a size.
//
// The folder has an area for each sort of content, and an area holds items:
// files or folders that are used and removed whole. Any item can be computed or
// downloaded again.
package cache

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// The areas.
const (
	Indexes = "indexes" // a folder for each list of sources
	Trained = "trained" // a folder for each index, of the rankers trained on it
	Parsed  = "parsed"  // what the front ends keep of files and dependencies
	Models  = "models"  // sentence encoders
	Neo4j   = "neo4j"   // local copies of published libraries
)

// An area is marked when it is made, and only marked areas are ever pruned, so
// pointing the cache at a folder of one's own files cannot lose them. The mark
// is the one that backup programs know: https://bford.info/cachedir/.
const (
	markName = "CACHEDIR.TAG"
	markText = "Signature: 8a477f597d28d172789f06886806bc55\n# This folder is a cache of apigraph.\n"
)

// A Dir is a cache folder.
type Dir string

// Locate returns the chosen folder, else that of APIGRAPH_CACHE, else one in
// the user's cache folder, else, for a user with no home, a private temporary one.
func Locate(chosen string) (Dir, error) {
	if chosen == "" {
		chosen = os.Getenv("APIGRAPH_CACHE")
	}
	if chosen != "" {
		path, err := filepath.Abs(chosen)
		return Dir(path), err
	}
	if base, err := os.UserCacheDir(); err == nil {
		if path := filepath.Join(base, "apigraph"); os.MkdirAll(path, 0o777) == nil {
			return Dir(path), nil
		}
	}
	path := filepath.Join(os.TempDir(), fmt.Sprintf("apigraph-%d", os.Getuid()))
	_ = os.Mkdir(path, 0o700)
	if info, err := os.Lstat(path); err != nil || !info.IsDir() || !isPrivate(info) {
		return "", fmt.Errorf("no folder for the cache: there is no home folder, and %s is not a private one; set APIGRAPH_CACHE", path)
	}
	return Dir(path), nil
}

// Area returns the path of an area, which it makes if need be.
func (d Dir) Area(name string) (string, error) {
	path := filepath.Join(string(d), name)
	if err := os.MkdirAll(string(d), 0o777); err != nil {
		return "", err
	}
	err := os.Mkdir(path, 0o777)
	if errors.Is(err, fs.ErrExist) {
		return path, nil
	}
	if err != nil {
		return "", err
	}
	return path, os.WriteFile(filepath.Join(path, markName), []byte(markText), 0o666)
}

// Key returns a file name that stands for a list of texts.
func Key(texts ...string) string {
	sum := sha256.Sum256([]byte(strings.Join(texts, "\x00")))
	return hex.EncodeToString(sum[:12])
}

// Touch records that an item was used, so that others are pruned before it.
func Touch(path string) {
	now := time.Now()
	_ = os.Chtimes(path, now, now) // a read-only cache is still of use
}
