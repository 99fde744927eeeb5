// Package javadeps finds the libraries that a Java project depends on: from its
// POMs, from what its Gradle build states, and from the jars that it holds or lists.
// It reads build files and never runs them.
package javadeps

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/apigraph/apigraph/graphbuild/internal/locate"
	"github.com/apigraph/apigraph/graphbuild/internal/maven"
	"github.com/apigraph/apigraph/graphbuild/internal/memo"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

// A Project is what has dependencies.
type Project struct {
	Tree      *source.Tree
	Published maven.Artifact // if it is a published library
	// Stamp changes when its build files do.
	Stamp []string
}

// Found is what a project depends on.
type Found struct {
	Places  []locate.Place // the best jar of each dependency
	Missing []string       // a line on each that cannot be had
	Guesses []string       // a line on each whose version is a guess
}

// Find returns the dependencies of a project.
func Find(ctx context.Context, client *maven.Client, p Project) (Found, error) {
	resolution, err := resolve(ctx, client, p)
	if err != nil {
		return Found{}, err
	}
	var places []locate.Place
	client.Use(resolution)
	artifacts, missing := resolution.Artifacts, resolution.Problems

	plain := map[maven.Artifact]locate.Place{} // jars that stand in, if nothing better is published
	for _, jar := range append(resolution.Jars, plainJars(p.Tree)...) {
		place, err := locate.OnDisk(bestBeside(jar))
		if err != nil {
			missing = append(missing, jar+": no such jar")
			continue
		}
		a, known := artifactOf(jar)
		if known {
			place.Name, place.Version, place.Origin = a.Name, a.Version, "maven:"+a.String()
		}
		if known && place.Path == jar {
			plain[a], artifacts = place, append(artifacts, a)
		} else {
			places = append(places, place)
		}
	}

	if err := client.FetchJars(ctx, artifacts); err != nil {
		return Found{}, err
	}
	for _, a := range artifacts {
		if place, err := locate.Artifact(client, a); err == nil {
			places = append(places, place)
		} else if place, ok := plain[a]; ok {
			places = append(places, place)
		} else {
			missing = append(missing, fmt.Sprintf("%s: %v", a, err))
		}
	}
	return Found{places, missing, resolution.Guesses}, nil
}

// resolve remembers a whole resolution for a day, after which a range or a snapshot may have moved.
func resolve(ctx context.Context, client *maven.Client, p Project) (maven.Resolution, error) {
	slot := memo.In[maven.Resolution](client.CacheDir, "java-deps", slices.Concat(p.Stamp, []string{client.Maven, client.Gradle, source.ProgramStamp()})...)
	if resolution, age, ok := slot.Get(); ok && age < 24*time.Hour {
		return resolution, nil
	}
	needs, problems := gradleNeeds(p.Tree)
	resolution, err := client.Resolve(ctx, p.Tree, p.Published, needs)
	resolution.Problems = append(resolution.Problems, problems...)
	if err == nil && resolution.Whole {
		slot.Put(resolution)
	}
	return resolution, err
}
