package doctext

import (
	"slices"
	"testing"
)

func TestSummary(t *testing.T) {
	for doc, want := range map[string]string{
		"":                                  "",
		"Reads a\nline. Then more.":         "Reads a line.",
		"No full stop\n\nNext.":             "No full stop",
		"Uses e.g. io.Reader. More.":        "Uses e.g. io.Reader.",
		"Sorts by N. More.":                 "Sorts by N.",
		"Deprecated: Use B.\n\nDoes A.":     "Does A.",
		"As in\n\tcode()\nhere.":            "As in",
		"@param x a value\n@return the sum": "Returns the sum",
	} {
		if got := Summary(doc); got != want {
			t.Errorf("Summary(%q) = %q, want %q", doc, got, want)
		}
	}
}

func TestParts(t *testing.T) {
	const doc = "Runs.\n\n\tif ok {\n\n\t\trun()\n\t}\n\nDeprecated: Use\nWalk.\n\n\twalk()\n@since 1.8"
	if got := Deprecation(doc); got != "Use Walk." {
		t.Errorf("Deprecation = %q", got)
	}
	if got := Tag(doc, "since"); got != "1.8" {
		t.Errorf("Tag = %q", got)
	}
	if got := Code(doc); !slices.Equal(got, []string{"if ok {\n\n\trun()\n}", "walk()"}) {
		t.Errorf("Code = %q", got)
	}
}
