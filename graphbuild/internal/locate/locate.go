// Package locate finds where on disk a SOURCE argument leads, downloading it if need be.
package locate

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/gotool"
	"github.com/apigraph/apigraph/graphbuild/internal/maven"
)

// A Form is how a place is stored.
type Form uint8

// The forms.
const (
	Folder  Form = iota // that may be edited
	Release             // a folder that never changes, so that its Origin and Version stand for its content
	Archive
	File // of source code, or an export
)

// A Place is a source that has been found.
type Place struct {
	graph.Source // the name is a proposal, and may be empty
	Form         Form
	Path         string
	Exclude      []string       // patterns of folders that are no part of it
	Artifact     maven.Artifact // if it is one
	ImportPath   string         // of a Go module; with a replacement, it is not the path in Origin
	Tests        string         // an archive of its tests, if one is published
	Notice       string         // what the user should be told of it
}

// Library returns what all versions and replacements of a library have in common, or "" for what is no library.
func (p Place) Library() string {
	if p.ImportPath != "" {
		return "go:" + p.ImportPath + "@"
	}
	return strings.TrimSuffix(p.Origin, p.Version)
}

// A Finder finds places. It is not safe for concurrent use.
type Finder struct {
	Extensions []string // of more files that can be named as sources

	cacheDir string
	maven    *maven.Client
	patience time.Duration
	goEnv    gotool.Env
}

// NewFinder returns a finder that remembers its look-ups in cacheDir, unless
// that is empty, and does not repeat a failed download for as long as its patience lasts.
func NewFinder(cacheDir string, patience time.Duration) *Finder {
	return &Finder{cacheDir: cacheDir, patience: patience}
}

// Maven returns the client that the finder gets artifacts with.
func (f *Finder) Maven() *maven.Client {
	if f.maven == nil {
		f.maven = &maven.Client{Local: maven.FindLocal(), CacheDir: f.cacheDir, Patience: f.patience}
	}
	return f.maven
}

func isLibrary(arg string) bool {
	return arg == "std" || arg == "jdk" || strings.HasPrefix(arg, "go:") || strings.HasPrefix(arg, "maven:")
}

// Canonical returns one spelling for all those of a source.
func Canonical(arg string) (string, error) {
	if arg == "" {
		return "", errors.New("a source is empty: write . for the current folder")
	}
	if strings.HasPrefix(arg, "go:") {
		return strings.TrimSuffix(arg, "@latest"), nil
	}
	if isLibrary(arg) || strings.Contains(arg, "://") {
		return arg, nil
	}
	// No shell expands the tilde of --in=~/x, or one in a settings file.
	if rest, ok := strings.CutPrefix(filepath.ToSlash(arg), "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			arg = filepath.Join(home, rest)
		}
	}
	path, err := filepath.Abs(arg)
	if err != nil {
		return "", err
	}
	// A link to a file keeps its name, which says what the file is.
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return filepath.EvalSymlinks(path)
	}
	return path, nil
}

// Prefetch downloads the Maven artifacts among sources all at once, which is quicker than one by one.
func (f *Finder) Prefetch(ctx context.Context, args []string) error {
	var artifacts []maven.Artifact
	for _, arg := range args {
		if coordinates, ok := strings.CutPrefix(arg, "maven:"); ok {
			if a, err := maven.ParseArtifact(coordinates); err == nil {
				artifacts = append(artifacts, a)
			}
		}
	}
	if artifacts == nil {
		return nil
	}
	return f.Maven().FetchJars(ctx, artifacts, maven.TestSources)
}

// Find locates a source. A Maven artifact must have been through [Finder.Prefetch].
func (f *Finder) Find(ctx context.Context, arg string) (Place, error) {
	if !isLibrary(arg) {
		return OnDisk(arg, f.Extensions...)
	}
	place, err := f.library(ctx, arg)
	if err != nil {
		return place, fmt.Errorf("%s: %w", arg, err)
	}
	return place, nil
}

func (f *Finder) library(ctx context.Context, arg string) (Place, error) {
	switch scheme, rest, _ := strings.Cut(arg, ":"); scheme {
	case "std":
		return f.Std(ctx)
	case "jdk":
		return JDK()
	case "go":
		return f.goModule(ctx, rest)
	default:
		a, err := maven.ParseArtifact(rest)
		if err != nil {
			return Place{}, err
		}
		place, err := Artifact(f.Maven(), a)
		place.Tests = f.Maven().Find(a, maven.TestSources)
		return place, err
	}
}

// Artifact returns the best jar that a client has fetched.
func Artifact(client *maven.Client, a maven.Artifact) (Place, error) {
	file, part := client.Best(a)
	if file == "" {
		if client.Find(a, maven.Model) != "" && client.Unpublished(a, maven.Classes) {
			return Place{}, errors.New("it has a POM but no jar: name one of its modules")
		}
		return Place{}, errors.New(client.WhyNot(a, maven.Sources))
	}
	place := Place{Form: Archive, Path: file, Artifact: a,
		Source: graph.Source{Name: a.Name, Version: a.Version, Origin: "maven:" + a.String()}}
	why := "no sources are published"
	if !client.Unpublished(a, maven.Sources) {
		why = "its sources jar could not be had (" + client.WhyNot(a, maven.Sources) + ")"
	}
	switch part {
	case maven.Javadoc:
		place.Notice = "read from its Javadoc, so without calls or code: " + why
	case maven.Classes:
		place.Notice = "read from its class files, so with signatures but no docs: " + why
	}
	return place, nil
}

// OnDisk returns the place of a folder or file. A file may have one of some more extensions than the usual.
func OnDisk(arg string, extensions ...string) (Place, error) {
	path, err := Canonical(arg)
	if err != nil {
		return Place{}, err
	}
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return Place{}, missingError(arg)
	} else if err != nil {
		return Place{}, err
	}
	if info.IsDir() {
		return Place{Form: Folder, Path: path}, nil
	}
	if !info.Mode().IsRegular() {
		return Place{}, fmt.Errorf("%s is neither a folder nor a regular file", arg)
	}
	place, extension := Place{Path: path}, filepath.Ext(path)
	stem := strings.TrimSuffix(filepath.Base(path), extension)
	switch {
	case strings.EqualFold(extension, ".zip"), strings.EqualFold(extension, ".jar"):
		place.Form = Archive
		place.Name, place.Version = splitArchiveName(stem)
	case extension == ".go", extension == ".java", extension == ".class", extension == ".jsonl", slices.Contains(extensions, extension):
		place.Form, place.Name = File, stem
	default:
		return Place{}, fmt.Errorf("%s is not a source: name a folder, or a .zip, .jar, .go, .java or .jsonl file", arg)
	}
	return place, nil
}

// splitArchiveName reads names such as poi-3.14-sources.
func splitArchiveName(stem string) (name, version string) {
	for _, suffix := range []string{"-sources", "-javadoc", "-src"} {
		stem = strings.TrimSuffix(stem, suffix)
	}
	for i := 1; i+1 < len(stem); i++ {
		if number := strings.TrimLeft(stem[i+1:], "0123456789"); stem[i] == '-' && number != stem[i+1:] && (number == "" || number[0] == '.') {
			return stem[:i], stem[i+1:]
		}
	}
	return stem, ""
}

// A missingError is a path that leads nowhere. It guesses what was meant.
type missingError string

func (missingError) Unwrap() error { return fs.ErrNotExist }

func (e missingError) Error() string {
	arg := string(e)
	hint := "a source is a folder, a zip or jar, std, jdk, go:MODULE or maven:GROUP:ARTIFACT:VERSION"
	if _, err := maven.ParseArtifact(arg); err == nil {
		hint = "for the Maven artifact, write maven:" + arg
	} else if strings.Contains(arg, "://") {
		hint = "clone or download it first, and name the folder or archive"
	} else if isModulePath(arg) {
		hint = "for the Go module, write go:" + arg
	}
	return fmt.Sprintf("%s: no such file or folder; %s", arg, hint)
}
