package locate

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/maven"
)

// JDK returns the src.zip of the JDK in JAVA_HOME, else of the java on the PATH,
// else of the newest JDK in the usual places that has one.
func JDK() (Place, error) {
	var chosen []string
	if home := os.Getenv("JAVA_HOME"); home != "" {
		chosen = append(chosen, home)
	}
	if java, err := exec.LookPath("java"); err == nil {
		// A launcher, such as the /usr/bin/java of macOS, is in no JDK.
		if java, err = filepath.EvalSymlinks(java); err == nil {
			if home := strings.TrimSuffix(filepath.Dir(filepath.Dir(java)), string(filepath.Separator)+"jre"); exists(filepath.Join(home, "release")) {
				chosen = append(chosen, home)
			}
		}
	}
	return firstJDK(chosen, usualJDKs)
}

func firstJDK(chosen []string, others func() []string) (Place, error) {
	for i, home := range chosen {
		if place, ok := jdkAt(home); ok {
			if i > 0 {
				place.Notice = fmt.Sprintf("%s has no src.zip, so that of %s is used", chosen[0], home)
			}
			return place, nil
		}
	}
	var found []Place
	for _, home := range others() {
		if place, ok := jdkAt(home); ok {
			found = append(found, place)
		}
	}
	const remedy = "install the JDK's sources (the package openjdk-N-source on Debian and Ubuntu, java-N-openjdk-src on Fedora), or set JAVA_HOME to a JDK that has them"
	switch {
	case found != nil:
		place := slices.MaxFunc(found, func(a, b Place) int { return maven.CompareVersions(a.Version, b.Version) })
		if chosen != nil {
			place.Notice = fmt.Sprintf("%s has no src.zip, so %s is used; to change that, %s", chosen[0], place.Path, remedy)
		}
		return place, nil
	case chosen != nil:
		return Place{}, fmt.Errorf("%s has no src.zip: %s", chosen[0], remedy)
	}
	return Place{}, errors.New("no JDK was found: install one with its sources, and set JAVA_HOME or put its java on the PATH")
}

func jdkAt(home string) (Place, bool) {
	for _, file := range []string{filepath.Join(home, "lib", "src.zip"), filepath.Join(home, "src.zip")} {
		if info, err := os.Stat(file); err == nil && info.Size() > 0 {
			release, _ := os.ReadFile(filepath.Join(home, "release"))
			_, version, _ := strings.Cut(string(release), `JAVA_VERSION="`)
			version, _, _ = strings.Cut(version, `"`)
			return Place{Form: Archive, Path: file, Source: graph.Source{Name: "jdk", Version: version, Origin: "jdk"}}, true
		}
	}
	return Place{}, false
}

func usualJDKs() (homes []string) {
	patterns := []string{
		"/usr/lib/jvm/*", "/usr/lib64/jvm/*", "/usr/java/*", "/opt/java/*",
		"/Library/Java/JavaVirtualMachines/*/Contents/Home",
		"/opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home", "/usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home",
	}
	if programs := os.Getenv("ProgramFiles"); programs != "" {
		patterns = append(patterns, filepath.Join(programs, "*", "*jdk*"))
	}
	if user, err := os.UserHomeDir(); err == nil {
		for _, pattern := range []string{".sdkman/candidates/java/*", ".jdks/*", ".gradle/jdks/*", ".asdf/installs/java/*", "Library/Java/JavaVirtualMachines/*/Contents/Home"} {
			patterns = append(patterns, filepath.Join(user, pattern))
		}
	}
	for _, pattern := range patterns {
		matches, _ := filepath.Glob(pattern)
		homes = append(homes, matches...)
	}
	return homes
}
