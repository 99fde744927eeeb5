// Package gitignore tells which files git would ignore, without running git,
// which would obey the settings of a repository that the user may not trust.
//
// It follows gitignore(5), but leaves out the user's global rules, so that a
// project lists the same files for everyone.
package gitignore

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// Rules are the patterns in force in one folder of a walk. They do not change.
// A nil *Rules ignores nothing.
type Rules struct {
	prefix   string    // the walk's root, from the top of its repository
	patterns []pattern // the last one that matches decides
	tracked  func() []string
	closed   bool // the folder is ignored, and entered only for what git tracks in it
}

// For returns the rules that a walk from root starts with: those of the folders
// above it in its repository, unless they ignore root itself, which the user asked for.
func For(root string) *Rules {
	top := root
	for {
		if _, err := os.Lstat(filepath.Join(top, ".git")); err == nil {
			break
		}
		if top == filepath.Dir(top) {
			return &Rules{prefix: "."}
		}
		top = filepath.Dir(top)
	}
	gitDir := gitDirOf(top)
	rules := (&Rules{prefix: ".", tracked: trackedFiles(gitDir)}).With(".", filepath.Join(gitDir, "info", "exclude"))
	dir := "."
	for _, name := range strings.FieldsFunc(filepath.ToSlash(root[len(top):]), func(r rune) bool { return r == '/' }) {
		rules = rules.With(dir, filepath.Join(top, dir, ".gitignore"))
		if dir = path.Join(dir, name); rules.Ignore(dir, true) {
			return &Rules{prefix: "."}
		}
		rules = rules.Enter(dir)
	}
	rules.prefix = dir
	return rules
}

// gitDirOf follows the file that a linked work tree or a submodule has in the place of .git.
func gitDirOf(top string) string {
	gitDir := filepath.Join(top, ".git")
	target, ok := strings.CutPrefix(strings.TrimSpace(string(readRegular(gitDir))), "gitdir: ")
	switch {
	case !ok:
		return gitDir
	case filepath.IsAbs(target):
		return target
	}
	return filepath.Join(top, target)
}

// readRegular returns the content of a regular file of a sane size, else nothing.
func readRegular(file string) []byte {
	if info, err := os.Stat(file); err != nil || !info.Mode().IsRegular() || info.Size() > 256<<20 {
		return nil
	}
	data, _ := os.ReadFile(file)
	return data
}

// With adds the patterns of a file, which apply under dir, a slash path from the walk's root.
func (r *Rules) With(dir, file string) *Rules {
	if r == nil {
		return nil
	}
	more := *r
	more.patterns = slices.Clip(r.patterns)
	for line := range strings.Lines(strings.TrimPrefix(string(readRegular(file)), "\uFEFF")) {
		if p, ok := parse(path.Join(r.prefix, dir), line); ok {
			more.patterns = append(more.patterns, p)
		}
	}
	return &more
}

// Ignore reports whether to pass over a file or folder, given by its slash path
// from the walk's root. What git tracks is never ignored: a rule such as "build/"
// often catches a real package, which was then added by force.
func (r *Rules) Ignore(name string, folder bool) bool {
	if r == nil || len(r.patterns) == 0 {
		return false
	}
	name = path.Join(r.prefix, name)
	return (r.closed || r.excludes(name, folder)) && !r.tracks(name, folder)
}

// Enter returns the rules for the inside of a folder that is not passed over.
func (r *Rules) Enter(dir string) *Rules {
	if r == nil || r.closed || dir == "." || !r.excludes(path.Join(r.prefix, dir), true) {
		return r
	}
	inside := *r
	inside.closed = true
	return &inside
}

func (r *Rules) excludes(name string, folder bool) bool {
	for _, p := range slices.Backward(r.patterns) {
		if p.matches(name, folder) {
			return !p.negated
		}
	}
	return false
}

func (r *Rules) tracks(name string, folder bool) bool {
	if r.tracked == nil {
		return false
	}
	files := r.tracked()
	if folder {
		name += "/"
	}
	i, found := slices.BinarySearch(files, name)
	return found || folder && i < len(files) && strings.HasPrefix(files[i], name)
}
