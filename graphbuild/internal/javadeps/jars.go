package javadeps

import (
	"archive/zip"
	"encoding/xml"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/apigraph/apigraph/graphbuild/internal/maven"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// plainJars returns the jars that a folder holds or lists in a class path.
func plainJars(t *source.Tree) (jars []string) {
	if t.Dir == "" {
		return nil
	}
	// Projects commonly tell git to ignore these very files.
	files := slices.Clone(t.Files)
	for _, skip := range t.Skipped {
		if name := path.Base(skip.Path); !skip.Folder {
			files = append(files, skip.Path)
		} else if name == "lib" || name == "libs" {
			inside, _ := fs.Glob(os.DirFS(filepath.Join(t.Dir, skip.Path)), "*.jar")
			for _, jar := range inside {
				files = append(files, skip.Path+"/"+jar)
			}
		}
	}
	for _, file := range files {
		onDisk := filepath.Join(t.Dir, file)
		switch name := path.Base(file); {
		case isResource(file), strings.HasSuffix(name, "-wrapper.jar"):
		case strings.HasSuffix(name, ".jar"):
			jars = append(jars, onDisk)
		case name == "classpath.txt", name == ".classpath":
			jars = append(jars, classPath(onDisk)...)
		}
	}
	return jars
}

func isResource(file string) bool { return strings.Contains("/"+file, "/resources/") }

// classPath reads Eclipse's .classpath, or paths that stand one to a line or are joined as for java -cp.
func classPath(file string) (jars []string) {
	text, _ := source.ReadFile(file)
	var entries []string
	var eclipse struct {
		Entries []struct {
			Kind string `xml:"kind,attr"`
			Path string `xml:"path,attr"`
		} `xml:"classpathentry"`
	}
	if xml.Unmarshal([]byte(text), &eclipse) != nil {
		entries = strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == ';' || r == filepath.ListSeparator })
	}
	for _, entry := range eclipse.Entries {
		if entry.Kind == "lib" {
			entries = append(entries, entry.Path)
		}
	}
	for _, entry := range entries {
		if entry = strings.Trim(entry, " \t\""); strings.HasPrefix(entry, "#") {
			continue
		}
		if !filepath.IsAbs(entry) {
			entry = filepath.Join(filepath.Dir(file), entry)
		}
		if filepath.Base(entry) == "*" {
			inside, _ := fs.Glob(os.DirFS(filepath.Dir(entry)), "*.jar")
			for _, jar := range inside {
				jars = append(jars, filepath.Join(filepath.Dir(entry), jar))
			}
		} else if strings.HasSuffix(entry, ".jar") {
			jars = append(jars, entry)
		}
	}
	return jars
}

// bestBeside returns the jar of sources or Javadoc that lies beside a jar, else the jar itself.
func bestBeside(jar string) string {
	stem := strings.TrimSuffix(strings.TrimSuffix(strings.TrimSuffix(jar, ".jar"), "-sources"), "-javadoc")
	for _, suffix := range []string{"-sources.jar", "-javadoc.jar"} {
		if source.FileStamp(stem+suffix) != "" {
			return stem + suffix
		}
	}
	return jar
}

// artifactOf returns the coordinates that Maven wrote into a jar, unless it merges several.
func artifactOf(jar string) (a maven.Artifact, ok bool) {
	archive, err := zip.OpenReader(jar)
	if err != nil {
		return a, false
	}
	defer archive.Close()
	var found []*zip.File
	for _, member := range archive.File {
		if ok, _ := path.Match("META-INF/maven/*/*/pom.properties", member.Name); ok {
			found = append(found, member)
		}
	}
	if len(found) != 1 {
		return a, false
	}
	r, err := found[0].Open()
	if err != nil {
		return a, false
	}
	defer r.Close()
	data, _ := io.ReadAll(io.LimitReader(r, 1<<16))
	fields := map[string]*string{"groupId": &a.Group, "artifactId": &a.Name, "version": &a.Version}
	for line := range strings.Lines(string(data)) {
		if key, value, _ := strings.Cut(strings.TrimSpace(line), "="); fields[key] != nil {
			*fields[key] = value
		}
	}
	return a, a.Valid()
}
