package maven

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/apigraph/apigraph/graphbuild/internal/memo"
	"github.com/apigraph/apigraph/internal/progress"
)

// A Client gets artifacts into the local caches. It is not safe for concurrent use.
type Client struct {
	Local
	CacheDir string // remembers what could not be had; "" for none
	// Patience is how long a download that failed is not tried again. A file
	// that the repositories said they lack is asked for once a day.
	Patience time.Duration

	repositories []repository // those that the project adds
	failures     map[request]string
}

type request struct {
	Artifact
	Part
}

const notFound = "it is in none of the repositories that mvn knows: check the coordinates"

// FetchJars gets the best jar of each artifact that it can: in one run of mvn
// if all have sources, else in two. It fails only if ctx is done.
// If mvn has to run, it also asks for the extra parts.
func (c *Client) FetchJars(ctx context.Context, artifacts []Artifact, extra ...Part) error {
	var first, second []request
	for _, a := range artifacts {
		if r := (request{a, Sources}); c.worthAsking(r) {
			first = append(first, r)
			for _, part := range extra {
				first = append(first, request{a, part})
			}
		}
	}
	if err := c.fetch(ctx, first, nil); err != nil {
		return err
	}
	for _, a := range artifacts {
		// An artifact without a POM does not exist, or cannot be reached.
		if file, part := c.Best(a); part != Sources && part != Javadoc && c.Find(a, Model) != "" {
			second = append(second, request{a, Javadoc})
			if file == "" {
				second = append(second, request{a, Classes})
			}
		}
	}
	return c.fetch(ctx, slices.DeleteFunc(second, func(r request) bool { return !c.worthAsking(r) }), nil)
}

// WhyNot says why a part that was asked for is not at hand.
func (c *Client) WhyNot(a Artifact, part Part) string { return c.failures[request{a, part}] }

// Unpublished reports whether the repositories answered that they lack a part.
func (c *Client) Unpublished(a Artifact, part Part) bool { return c.WhyNot(a, part) == notFound }

func (c *Client) slot(r request) memo.Slot[string] {
	return memo.In[string](c.CacheDir, "maven", c.Maven, r.Group, r.fileName(r.Part), fmt.Sprint(c.repositories))
}

func (c *Client) worthAsking(r request) bool {
	if c.failures[r] != "" || c.Find(r.Artifact, r.Part) != "" {
		return false
	}
	why, age, ok := c.slot(r).Get()
	if file, _ := c.Best(r.Artifact); ok && (age < c.Patience || why == notFound && file != "" && age < 24*time.Hour) {
		c.fail(r, why)
		return false
	}
	return true
}

func (c *Client) fail(r request, why string) {
	if c.failures == nil {
		c.failures = map[request]string{}
	}
	c.failures[r] = why
}

// fetch asks for all requests at once. A POM comes with those of its own
// dependencies, at their managed versions, which spares further runs.
func (c *Client) fetch(ctx context.Context, requests []request, managed []dependency) error {
	for len(requests) > 0 {
		var now, later []request // a POM can hold one version of a library
		var wanted []dependency
		versions := map[string]string{}
		for _, r := range requests {
			if version, ok := versions[r.Key()]; ok && version != r.Version {
				later = append(later, r)
				continue
			}
			versions[r.Key()] = r.Version
			d := dependency{Group: r.Group, Name: r.Name, Version: r.Version, Type: r.extension, Classifier: r.classifier}
			if r.Part != Model {
				d.Exclusions = []exclusion{{"*", "*"}}
			}
			now, wanted = append(now, r), append(wanted, d)
		}
		output, err := c.run(ctx, wanted, managed)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		for _, r := range now {
			if c.Find(r.Artifact, r.Part) == "" {
				c.fail(r, diagnose(output, err))
				if !errors.Is(err, exec.ErrNotFound) {
					c.slot(r).Put(c.failures[r])
				}
			}
		}
		requests = later
	}
	return nil
}

// run has mvn resolve dependencies. It downloads all that it can even if some are missing.
func (c *Client) run(ctx context.Context, wanted, managed []dependency) (output string, err error) {
	mvn, err := exec.LookPath("mvn")
	if err != nil {
		return "", exec.ErrNotFound
	}
	name := fmt.Sprintf("Downloading %s:%s with mvn", wanted[0].Group, wanted[0].Name)
	if last := wanted[len(wanted)-1]; last.Name != wanted[0].Name {
		name = fmt.Sprintf("Downloading %d files with mvn", len(wanted))
	}
	defer progress.Start(ctx, name, 0).End()

	dir, err := os.MkdirTemp(c.CacheDir, "mvn-")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(dir)
	pom, err := xml.Marshal(struct {
		XMLName      xml.Name     `xml:"project"`
		Model        string       `xml:"modelVersion"`
		Group        string       `xml:"groupId"`
		Name         string       `xml:"artifactId"`
		Version      string       `xml:"version"`
		Packaging    string       `xml:"packaging"`
		Repositories []repository `xml:"repositories>repository"`
		Managed      []dependency `xml:"dependencyManagement>dependencies>dependency"`
		Dependencies []dependency `xml:"dependencies>dependency"`
	}{xml.Name{}, "4.0.0", "apigraph", "download", "0", "pom", c.repositories, managed, wanted})
	// With a .mvn of its own, mvn does not look for settings in the folders above.
	if err = errors.Join(err, os.WriteFile(filepath.Join(dir, "pom.xml"), pom, 0o600), os.Mkdir(filepath.Join(dir, ".mvn"), 0o700)); err != nil {
		return "", err
	}
	args := []string{"--batch-mode", "--quiet", "dependency:resolve"}
	if c.Maven != "" { // Java's idea of the home folder can differ from ours
		repository, _ := filepath.Abs(c.Maven)
		args = append(args, "-Dmaven.repo.local="+repository)
	}
	cmd := exec.CommandContext(ctx, mvn, args...)
	cmd.Dir, cmd.WaitDelay = dir, time.Second
	// The run is too short for the optimising compiler to pay.
	cmd.Env = append(os.Environ(), "MAVEN_OPTS=-XX:TieredStopAtLevel=1 "+os.Getenv("MAVEN_OPTS"))
	out, err := cmd.CombinedOutput()
	return string(out), err
}

// diagnose turns the outcome of a run into the reason that a file did not come.
func diagnose(output string, err error) string {
	if errors.Is(err, exec.ErrNotFound) {
		return "it is in neither Maven's nor Gradle's local cache, and mvn is not on the PATH: install Maven, or download the sources jar and name that file"
	}
	for line := range strings.Lines(output) {
		if _, cause, ok := strings.Cut(line, "Could not transfer"); ok {
			return "mvn could not transfer " + brief(cause)
		}
	}
	lacks := func(phrase string) bool { return strings.Contains(output, phrase) }
	if err == nil || lacks("Could not resolve dependencies") && slices.ContainsFunc([]string{"Could not find artifact", "was not found in", "Failure to find"}, lacks) {
		return notFound
	}
	for line := range strings.Lines(output) {
		if cause := brief(line); cause != "" && !strings.Contains(line, "WARN") && !strings.HasPrefix(line, "Picked up") {
			return "mvn failed: " + cause
		}
	}
	return "mvn failed: " + err.Error()
}

func brief(line string) string {
	line, _, _ = strings.Cut(line, " -> [")
	if _, cause, ok := strings.Cut(line, "ERROR"); ok {
		_, line, _ = strings.Cut(cause, "]")
	}
	line = strings.TrimSpace(strings.ReplaceAll(line, "\x1b[0m", ""))
	return strings.ToValidUTF8(line[:min(len(line), 400)], "")
}
