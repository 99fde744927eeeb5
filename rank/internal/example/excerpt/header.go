package excerpt

import "strings"

// IsComment reports whether a line starts as a line of a comment does.
func IsComment(line string) bool {
	line = strings.TrimSpace(line)
	return strings.HasPrefix(line, "//") || strings.HasPrefix(line, "/*") || line == "*" || strings.HasPrefix(line, "* ") || strings.HasPrefix(line, "*/")
}

// HeaderLines returns the number of lines before the first declaration or
// statement: comments, the package clause and imports.
func HeaderLines(code string) (count int) {
	closer := "" // of the comment or the group of imports that is open
	for line := range strings.Lines(code) {
		line = strings.TrimSpace(line)
		switch {
		case closer != "":
			if strings.Contains(line, closer) {
				closer = ""
			}
		case strings.HasPrefix(line, "/*") && !strings.Contains(line[2:], "*/"):
			closer = "*/"
		case line == "import (":
			closer = ")"
		case line == "" || strings.HasPrefix(line, "//") || strings.HasPrefix(line, "/*") && strings.HasSuffix(line, "*/"):
		case strings.Contains(line, "{") || !strings.HasPrefix(line, "package ") && !strings.HasPrefix(line, "import "):
			return count
		}
		count++
	}
	return count
}

// Comments returns the text of each comment in the lines of a header, without
// margins, tags and directives.
func Comments(header []string) (comments []string) {
	var comment []string
	inBlock := false
	for _, line := range append(header[:len(header):len(header)], "") {
		line = strings.TrimSpace(line)
		inBlock = inBlock || strings.HasPrefix(line, "/*")
		isComment, ends := inBlock || strings.HasPrefix(line, "//"), inBlock && strings.Contains(line, "*/")
		if prose := strings.Trim(line, "/*=-# \t"); isComment && !isDirective(line, prose) {
			comment = append(comment, strings.NewReplacer("<p>", "", "</p>", "", "<br>", "").Replace(prose))
		}
		if (ends || !isComment) && comment != nil {
			comments, comment = append(comments, strings.Join(comment, "\n")), nil
		}
		inBlock = inBlock && !ends
	}
	return comments
}

func isDirective(line, prose string) bool {
	return strings.HasPrefix(line, "//go:") || strings.HasPrefix(prose, "+build") || strings.HasPrefix(prose, "@")
}

// IsLicence reports whether a comment is about who owns the code.
func IsLicence(comment string) bool {
	comment = strings.ToLower(comment)
	return strings.Contains(comment, "copyright") || strings.Contains(comment, "licensed ") || strings.Contains(comment, "spdx-") ||
		strings.Contains(comment, "all rights reserved")
}

// Dedent returns the lines without the indent that they share.
func Dedent(lines []string) []string {
	shared, found := "", false
	for _, line := range lines {
		if strings.TrimSpace(line) == "" {
			continue
		}
		if !found {
			shared, found = indentOf(line), true
		}
		for !strings.HasPrefix(line, shared) {
			shared = shared[:len(shared)-1]
		}
	}
	trimmed := make([]string, len(lines))
	for i, line := range lines {
		trimmed[i] = strings.TrimRight(strings.TrimPrefix(line, shared), " \t")
	}
	return trimmed
}

func indentOf(line string) string { return line[:len(line)-len(strings.TrimLeft(line, " \t"))] }
