package javadeps

import (
	"cmp"
	"regexp"
	"strings"
)

// A richVersion is Gradle's way to say more of a version than its number. Each part may be empty or a range.
type richVersion struct{ strictly, require, prefer string }

// plainVersion reads a version as coordinates give it, where "1!!" is strict, and "[1,2)!!1.5" has a preference too.
func plainVersion(text string) richVersion {
	if strictly, prefer, ok := strings.Cut(text, "!!"); ok {
		return richVersion{strictly: strictly, prefer: prefer}
	}
	return richVersion{require: text}
}

// choice returns the version that Gradle takes if nothing else asks for one.
func (v richVersion) choice() string {
	demand := cmp.Or(v.strictly, v.require)
	if demand == "" || strings.ContainsAny(demand, ",+") || strings.HasPrefix(demand, "latest.") {
		return cmp.Or(v.prefer, demand)
	}
	return demand
}

var (
	blockStart  = regexp.MustCompile(`^[ \t]*\)*[ \t]*,?[ \t]*\{`)
	versionRule = regexp.MustCompile(`[{;\n]\s*(?:it\.)?(strictly|require|prefer)\b[\s(]*(?:"((?:\$\{[^}]*\}|[^"])*)"|'([^']*)'|([\w.]+))`)
)

// versionInBlock reads the block, such as { version { strictly("1") } }, that may start the text after a dependency.
func versionInBlock(after string) (v richVersion, ok bool) {
	const longest = 4096
	after = after[:min(len(after), longest)]
	end := len(blockStart.FindString(after))
	for depth := 1; end > 0 && end < len(after) && depth > 0; end++ {
		switch after[end] {
		case '{':
			depth++
		case '}':
			depth--
		}
	}
	parts := map[string]*string{"strictly": &v.strictly, "require": &v.require, "prefer": &v.prefer}
	for _, m := range versionRule.FindAllStringSubmatch(after[:end], -1) {
		*parts[m[1]], ok = cmp.Or(m[2], m[3], "${"+m[4]+"}"), true
	}
	return v, ok
}
