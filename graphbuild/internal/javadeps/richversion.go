package javadeps

import (
	"cmp"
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

var versionRule = lazyPattern(`^(?:it\.)?(strictly|require|prefer)\b[\s(]*(?:"((?:\$\{[^}]*\}|[^"])*)"|'([^']*)'|([\w.]+))`)

// read notes what a statement such as strictly("1") says.
func (v *richVersion) read(text string) {
	if m := versionRule().FindStringSubmatch(text); m != nil {
		parts := map[string]*string{"strictly": &v.strictly, "require": &v.require, "prefer": &v.prefer}
		*parts[m[1]] = cmp.Or(m[2], m[3], "${"+m[4]+"}")
	}
}
