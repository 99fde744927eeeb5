package maven

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"
)

// A POM is what we need of a pom.xml, as written.
type POM struct {
	Group     string `xml:"groupId"`
	Name      string `xml:"artifactId"`
	Version   string `xml:"version"`
	Packaging string `xml:"packaging"`
	Parent    struct {
		Group   string  `xml:"groupId"`
		Name    string  `xml:"artifactId"`
		Version string  `xml:"version"`
		Path    *string `xml:"relativePath"`
	} `xml:"parent"`
	section
	Profiles []struct {
		Default bool   `xml:"activation>activeByDefault"`
		JDK     string `xml:"activation>jdk"`
		section
	} `xml:"profiles>profile"`
	Plugins        []plugin `xml:"build>plugins>plugin"`
	ManagedPlugins []plugin `xml:"build>pluginManagement>plugins>plugin"`
}

// A section is what both a POM and each of its profiles can hold.
type section struct {
	Properties struct {
		List []struct {
			XMLName xml.Name
			Value   string `xml:",chardata"`
		} `xml:",any"`
	} `xml:"properties"`
	Dependencies []dependency `xml:"dependencies>dependency"`
	Managed      []dependency `xml:"dependencyManagement>dependencies>dependency"`
	Repositories []repository `xml:"repositories>repository"`
}

type dependency struct {
	Group      string      `xml:"groupId"`
	Name       string      `xml:"artifactId"`
	Version    string      `xml:"version"`
	Type       string      `xml:"type,omitempty"`
	Classifier string      `xml:"classifier,omitempty"`
	Scope      string      `xml:"scope,omitempty"`
	Optional   string      `xml:"optional,omitempty"`
	SystemPath string      `xml:"systemPath,omitempty"`
	Exclusions []exclusion `xml:"exclusions>exclusion"`
}

type exclusion struct {
	Group string `xml:"groupId"`
	Name  string `xml:"artifactId"`
}

type repository struct {
	ID  string `xml:"id"`
	URL string `xml:"url"`
}

type plugin struct {
	Name     string `xml:"artifactId"`
	Encoding string `xml:"configuration>encoding"`
}

// ParsePOM reads the text of a pom.xml.
func ParsePOM(text string) (*POM, error) {
	var p POM
	if err := parseXML(text, &p); err != nil {
		return nil, err
	}
	p.Group, p.Version = cmp.Or(p.Group, p.Parent.Group), cmp.Or(p.Version, p.Parent.Version)
	for _, text := range []*string{&p.Group, &p.Name, &p.Version, &p.Packaging, &p.Parent.Group, &p.Parent.Name, &p.Parent.Version} {
		*text = strings.TrimSpace(*text)
	}
	return &p, nil
}

// currentJava is the version that a profile's condition on the JDK is tried against.
const currentJava = "21"

// sections returns the POM's own section, and then those of the profiles that a plain build has on.
func (p *POM) sections() []section {
	var byJDK, byDefault []section
	for _, profile := range p.Profiles {
		if isRange(profile.JDK) && inRange(currentJava, profile.JDK) {
			byJDK = append(byJDK, profile.section)
		} else if profile.Default {
			byDefault = append(byDefault, profile.section)
		}
	}
	if byJDK != nil {
		byDefault = nil
	}
	return slices.Concat([]section{p.section}, byJDK, byDefault)
}

func (d dependency) artifact() Artifact { return Artifact{d.Group, d.Name, d.Version} }

// key is what Maven merges and manages dependencies by.
func (d dependency) key() string {
	return d.Group + ":" + d.Name + ":" + cmp.Or(d.Type, "jar") + ":" + d.Classifier
}
