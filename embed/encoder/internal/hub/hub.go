// Package hub fetches the files of a model from Hugging Face, or finds them in
// the cache of its Python client, whose environment variables it honours.
package hub

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Endpoint returns the address of the hub, or of the mirror that HF_ENDPOINT names.
func Endpoint() string {
	return strings.TrimRight(cmp.Or(strings.TrimSpace(os.Getenv("HF_ENDPOINT")), "https://huggingface.co"), "/")
}

// Offline reports whether the user has ruled out downloads.
func Offline() bool {
	return slices.Contains([]string{"1", "on", "yes", "true"}, strings.ToLower(os.Getenv("HF_HUB_OFFLINE")))
}

// Snapshot returns the folder in which the Python client keeps a sentence model, or "" if it has none.
func Snapshot(model string) string {
	home, _ := os.UserHomeDir()
	root := cmp.Or(os.Getenv("HF_HOME"), filepath.Join(cmp.Or(os.Getenv("XDG_CACHE_HOME"), filepath.Join(home, ".cache")), "huggingface"))
	dir := cmp.Or(os.Getenv("HF_HUB_CACHE"), os.Getenv("HUGGINGFACE_HUB_CACHE"), filepath.Join(root, "hub"))
	dir = filepath.Join(dir, "models--"+strings.ReplaceAll(model, "/", "--"))
	revision, err := os.ReadFile(filepath.Join(dir, "refs", "main"))
	if err != nil {
		return ""
	}
	dir = filepath.Join(dir, "snapshots", strings.TrimSpace(string(revision)))
	for _, name := range []string{"modules.json", "model.safetensors"} { // a client may have fetched only some files
		if _, err := os.Stat(filepath.Join(dir, name)); err != nil {
			return ""
		}
	}
	return dir
}

// Verify checks a file against its SHA-256 checksum, unless that is empty.
func Verify(path, want string) error {
	if want == "" {
		return nil
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, f); err != nil {
		return err
	}
	if got := hex.EncodeToString(hash.Sum(nil)); got != want {
		return fmt.Errorf("%s has the wrong checksum: SHA-256 %.16s, where %.16s is expected", filepath.Base(path), got, want)
	}
	return nil
}
