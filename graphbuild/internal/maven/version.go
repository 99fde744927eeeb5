package maven

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// CompareVersions orders versions as Maven does the usual ones: numbers by
// value, and alpha < beta < milestone < rc < snapshot < the release < other words.
func CompareVersions(a, b string) int {
	x, y := versionItems(a), versionItems(b)
	for i := range max(len(x), len(y)) {
		p, q := itemAt(x, i), itemAt(y, i)
		if c := cmp.Or(cmp.Compare(p.rank, q.rank), strings.Compare(p.word, q.word)); c != 0 {
			return c
		}
	}
	return 0
}

// A versionItem is a number, ranked at twice its value, or a word: below 0 if
// it comes before a release, else between 0 and 1.
type versionItem struct {
	rank int64
	word string
}

func itemAt(items []versionItem, i int) versionItem {
	if i < len(items) {
		return items[i]
	}
	return versionItem{}
}

func versionItems(version string) (items []versionItem) {
	for rest := strings.ToLower(version); rest != ""; rest = strings.TrimLeft(rest, ".-") {
		digits := unicode.IsDigit(rune(rest[0]))
		end := strings.IndexFunc(rest, func(r rune) bool { return r == '.' || r == '-' || unicode.IsDigit(r) != digits })
		if end < 0 {
			end = len(rest)
		}
		word := rest[:max(end, 1)]
		rest = rest[len(word):]
		if number, err := strconv.ParseInt(word, 10, 62); err == nil {
			items = append(items, versionItem{rank: 2 * number})
		} else if i := slices.Index([]string{"snapshot", "snapshot", "rc", "cr", "milestone", "m", "beta", "b", "alpha", "a"}, word); i >= 0 {
			items = append(items, versionItem{rank: int64(-1 - i/2)})
		} else if word != "final" && word != "ga" && word != "release" {
			items = append(items, versionItem{1, word})
		}
	}
	return items
}

// isRange reports whether a version is a range, such as [1.2,2), that is safe to write into a POM.
func isRange(version string) bool {
	return strings.IndexAny(version, "[(") == 0 && !strings.Contains(version, "$")
}

func inRange(version, ranges string) bool {
	for {
		start, end := strings.IndexAny(ranges, "[("), strings.IndexAny(ranges, "])")
		if start < 0 || end < start {
			return false
		}
		low, high, two := strings.Cut(strings.ReplaceAll(ranges[start+1:end], " ", ""), ",")
		if !two {
			high = low
		}
		above, below := CompareVersions(version, low), CompareVersions(high, version)
		if (low == "" || above > 0 || above == 0 && ranges[start] == '[') && (high == "" || below > 0 || below == 0 && ranges[end] == ']') {
			return true
		}
		ranges = ranges[end+1:]
	}
}
