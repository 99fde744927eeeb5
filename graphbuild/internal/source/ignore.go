package source

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// An ignoreRule is a line of a .gitignore file.
type ignoreRule struct {
	below    string // the folder of the file, from the root, if that is inside the tree
	above    string // the root, from the folder of the file, if that is outside
	pattern  string
	negated  bool
	dirsOnly bool
	anchored bool
}

// inheritedIgnores returns the rules that the git work tree around root has for it.
func inheritedIgnores(root string) []ignoreRule {
	var rules []ignoreRule
	for dir, above := root, ""; ; dir, above = filepath.Dir(dir), path.Join(filepath.Base(dir), above) {
		if dir != root {
			rules = append(readIgnores(filepath.Join(dir, ".gitignore"), "", above), rules...)
		}
		if _, err := os.Lstat(filepath.Join(dir, ".git")); err == nil {
			rules = append(readIgnores(filepath.Join(dir, ".git", "info", "exclude"), "", above), rules...)
			// To name an ignored folder is to ask for it all the same.
			if above != "" && isIgnored(rules, "", true) {
				return nil
			}
			return rules
		}
		if dir == filepath.Dir(dir) {
			return nil
		}
	}
}

func readIgnores(file, below, above string) []ignoreRule {
	if _, err := statFile(file); err != nil {
		return nil
	}
	data, _ := os.ReadFile(file)
	text, _ := decode(data, nil)
	var rules []ignoreRule
	for line := range strings.SplitSeq(text, "\n") {
		if !strings.HasSuffix(line, `\ `) {
			line = strings.TrimRight(line, " ")
		}
		if line == "" || line[0] == '#' {
			continue
		}
		r := ignoreRule{below: below, above: above}
		line, r.negated = strings.CutPrefix(line, "!")
		line, r.dirsOnly = strings.CutSuffix(line, "/")
		r.anchored = strings.Contains(line, "/")
		if strings.HasSuffix(line, "/**") { // what is inside, but not the folder itself
			line += "/*"
		}
		r.pattern = strings.NewReplacer("{", `\{`, "}", `\}`).Replace(strings.TrimPrefix(line, "/"))
		rules = append(rules, r)
	}
	return rules
}

// isIgnored applies the last rule that matches.
func isIgnored(rules []ignoreRule, name string, isDir bool) bool {
	for _, r := range slices.Backward(rules) {
		subject := name
		if r.below != "" {
			subject = strings.TrimPrefix(name, r.below+"/")
		} else if r.above != "" {
			subject = path.Join(r.above, name)
		}
		if !r.anchored {
			subject = path.Base(subject)
		}
		if (isDir || !r.dirsOnly) && doublestar.MatchUnvalidated(r.pattern, subject) {
			return !r.negated
		}
	}
	return false
}
