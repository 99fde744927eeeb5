// Package maven finds published Java libraries and what they depend on.
//
// It reads the local caches of Maven and Gradle, and has the user's own mvn
// download what they lack, so that the user's mirrors and credentials apply.
// That mvn only ever sees a POM of our making, in a folder of its own.
package maven

import (
	"fmt"
	"strings"
)

// An Artifact is one version of a library.
type Artifact struct{ Group, Name, Version string }

// ParseArtifact reads GROUP:ARTIFACT:VERSION.
func ParseArtifact(text string) (Artifact, error) {
	if parts := strings.Split(text, ":"); len(parts) == 3 {
		if a := (Artifact{parts[0], parts[1], parts[2]}); a.Valid() {
			return a, nil
		}
	}
	return Artifact{}, fmt.Errorf("%q is not GROUP:ARTIFACT:VERSION, such as org.apache.poi:poi:3.14", text)
}

// Valid reports whether every part is there, and is safe in a path and on a command line.
func (a Artifact) Valid() bool { return isName(a.Group) && isName(a.Name) && isName(a.Version) }

func isName(part string) bool {
	if part == "" || part[0] == '.' || part[0] == '-' || strings.Contains(part, "..") {
		return false
	}
	return !strings.ContainsFunc(part, func(r rune) bool {
		return (r|0x20 < 'a' || r|0x20 > 'z') && (r < '0' || r > '9') && !strings.ContainsRune("._-+~", r)
	})
}

func (a Artifact) String() string { return a.Key() + ":" + a.Version }

// Key names the library, whatever its version.
func (a Artifact) Key() string { return a.Group + ":" + a.Name }

// A Part is one of the files of an artifact.
type Part struct{ classifier, extension string }

// The parts that we read.
var (
	Sources     = Part{"sources", "jar"}
	TestSources = Part{"test-sources", "jar"}
	Javadoc     = Part{"javadoc", "jar"}
	Classes     = Part{"", "jar"}
	Model       = Part{"", "pom"}
)

func (a Artifact) fileName(part Part) string {
	return strings.TrimSuffix(a.Name+"-"+a.Version+"-"+part.classifier, "-") + "." + part.extension
}
