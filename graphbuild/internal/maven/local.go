package maven

import (
	"cmp"
	"encoding/xml"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// Local is the caches of Maven and Gradle on this machine.
type Local struct{ Maven, Gradle string }

// FindLocal locates the caches as those tools do.
func FindLocal() Local {
	home, _ := os.UserHomeDir()
	local := Local{Maven: chosenRepository(home)}
	if local.Maven == "" && home != "" {
		local.Maven = filepath.Join(home, ".m2", "repository")
	}
	if gradle := os.Getenv("GRADLE_USER_HOME"); gradle != "" || home != "" {
		local.Gradle = filepath.Join(cmp.Or(gradle, filepath.Join(home, ".gradle")), "caches", "modules-2", "files-2.1")
	}
	return local
}

func chosenRepository(home string) string {
	for _, option := range strings.Fields(os.Getenv("MAVEN_ARGS") + " " + os.Getenv("MAVEN_OPTS")) {
		if dir, ok := strings.CutPrefix(option, "-Dmaven.repo.local="); ok {
			return strings.Trim(dir, `"'`)
		}
	}
	files := []string{filepath.Join(home, ".m2", "settings.xml")}
	if mvn, err := exec.LookPath("mvn"); err == nil {
		if mvn, err = filepath.EvalSymlinks(mvn); err == nil {
			files = append(files, filepath.Join(mvn, "..", "..", "conf", "settings.xml"))
		}
	}
	for _, file := range files {
		var settings struct {
			Dir string `xml:"localRepository"`
		}
		if readXML(file, &settings) == nil && strings.TrimSpace(settings.Dir) != "" {
			return expand(settings.Dir, func(name string) (string, bool) {
				if variable, ok := strings.CutPrefix(name, "env."); ok {
					return os.LookupEnv(variable)
				}
				return home, name == "user.home"
			})
		}
	}
	return ""
}

// Find returns the path of a part of an artifact, or "" if neither cache has it.
func (l Local) Find(a Artifact, part Part) string {
	if !a.Valid() {
		return ""
	}
	maven, gradle := l.folders(a)
	candidates := []string{filepath.Join(maven, a.Version, a.fileName(part))}
	for _, checksum := range namesIn(filepath.Join(gradle, a.Version)) {
		candidates = append(candidates, filepath.Join(gradle, a.Version, checksum, a.fileName(part)))
	}
	for _, file := range candidates {
		if info, err := os.Stat(file); err == nil && info.Mode().IsRegular() {
			return file
		}
	}
	return ""
}

// Best returns the most telling jar at hand: of sources, else of Javadoc, else of classes.
func (l Local) Best(a Artifact) (file string, part Part) {
	for _, part := range []Part{Sources, Javadoc, Classes} {
		if file := l.Find(a, part); file != "" {
			return file, part
		}
	}
	return "", Part{}
}

// versions lists those of a library whose POM is at hand.
func (l Local) versions(a Artifact) []string {
	maven, gradle := l.folders(a)
	return slices.DeleteFunc(append(namesIn(maven), namesIn(gradle)...), func(version string) bool {
		return l.Find(Artifact{a.Group, a.Name, version}, Model) == ""
	})
}

func (l Local) folders(a Artifact) (maven, gradle string) {
	return filepath.Join(cmp.Or(l.Maven, os.DevNull), strings.ReplaceAll(a.Group, ".", "/"), a.Name),
		filepath.Join(cmp.Or(l.Gradle, os.DevNull), a.Group, a.Name)
}

func namesIn(dir string) (names []string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func readXML[T any](file string, into *T) error {
	text, err := source.ReadFile(file)
	if err != nil {
		return err
	}
	return parseXML(text, into)
}

// parseXML reads text that is UTF-8 already, whatever its header says. Like Maven, it knows HTML's entities.
func parseXML[T any](text string, into *T) error {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return decoder.Decode(into)
}

// expand replaces each ${name} that lookup knows, and those in what it is replaced with.
func expand(text string, lookup func(name string) (string, bool)) string {
	const maxSteps = 64 // ends a property that refers to itself
	text = strings.TrimSpace(text)
	done := ""
	for range maxSteps {
		before, rest, _ := strings.Cut(text, "${")
		name, after, found := strings.Cut(rest, "}")
		if !found {
			break
		}
		if value, ok := lookup(name); ok {
			done, text = done+before, strings.TrimSpace(value)+after
		} else {
			done, text = done+before+"${"+name+"}", after
		}
	}
	return done + text
}
