package maven

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/graphbuild/internal/fixture"
	"github.com/apigraph/apigraph/graphbuild/internal/source"
)

func artifact(t *testing.T, text string) Artifact {
	t.Helper()
	a, err := ParseArtifact(text)
	fixture.Must(t, err)
	return a
}

// uses spells dependencies given as "NAME:VERSION[:MORE XML]", all of group g.
func uses(specs ...string) string {
	text := "<dependencies>"
	for _, spec := range specs {
		parts := strings.SplitN(spec+":", ":", 3)
		text += fmt.Sprintf("<dependency><groupId>g</groupId><artifactId>%s</artifactId><version>%s</version>%s</dependency>",
			parts[0], parts[1], strings.TrimSuffix(parts[2], ":"))
	}
	return text + "</dependencies>"
}

func manages(specs ...string) string {
	return "<dependencyManagement>" + uses(specs...) + "</dependencyManagement>"
}

func childOf(name, version string) string {
	return "<parent><groupId>g</groupId><artifactId>" + name + "</artifactId><version>" + version + "</version></parent>"
}

func pom(name, version, body string) string {
	return fmt.Sprintf("<project><modelVersion>4.0.0</modelVersion><groupId>g</groupId><artifactId>%s</artifactId><version>%s</version>%s</project>", name, version, body)
}

func publish(t *testing.T, repository, nameAndVersion, body string, parts ...Part) {
	a := artifact(t, "g:"+nameAndVersion)
	dir := filepath.Join(repository, "g", a.Name, a.Version)
	fixture.Write(t, filepath.Join(dir, a.fileName(Model)), pom(a.Name, a.Version, body))
	for _, part := range parts {
		fixture.Zip(t, filepath.Join(dir, a.fileName(part)), "")
	}
}

func TestCoordinatesCannotBeOptionsOrPaths(t *testing.T) {
	for _, text := range []string{"", "g:a", "g:a:1:x", "g::1", "-Dx:a:1", "g:a:../1", "g/h:a:1", "g:a:1 -X", "g:a:${v}", "g:a&b:1"} {
		if a, err := ParseArtifact(text); err == nil {
			t.Errorf("%q was taken as %v", text, a)
		}
	}
}

func TestVersions(t *testing.T) {
	ordered := strings.Fields("1.0-alpha-1 1.0-beta2 1.0-M1 1.0-RC1 1.0-SNAPSHOT 1.0 1.0-jre 1.0.1 1.2.Final 1.10 2")
	for i := range len(ordered) - 1 {
		if CompareVersions(ordered[i], ordered[i+1]) >= 0 || CompareVersions(ordered[i+1], ordered[i]) <= 0 {
			t.Errorf("%s is not before %s", ordered[i], ordered[i+1])
		}
	}
	for ranges, want := range map[string]bool{"[1.5]": true, "[1,2)": true, "[1,1.5)": false, "(1.5,)": false, "(,1],[1.2, )": true, "[": false} {
		if inRange("1.5", ranges) != want {
			t.Errorf("1.5 in %s: want %v", ranges, want)
		}
	}
}

func TestLocalCaches(t *testing.T) {
	home := fixture.Folder(t, `
-- .m2/settings.xml --
<settings><localRepository> ${user.home}/${env.REPO} </localRepository></settings>
-- moved/org/x/a/1/a-1.jar --
-- moved/org/x/a/1/a-1-javadoc.jar --
-- moved/org/x/b/1/b-1.jar --
-- .gradle/caches/modules-2/files-2.1/org.x/b/1/0abc/b-1-sources.jar --
`)
	for name, value := range map[string]string{"HOME": home, "USERPROFILE": home, "REPO": "moved", "MAVEN_ARGS": "", "MAVEN_OPTS": "", "GRADLE_USER_HOME": ""} {
		t.Setenv(name, value)
	}
	for text, want := range map[string]Part{"org.x:a:1": Javadoc, "org.x:b:1": Sources, "org.x:b:2": {}} {
		if file, part := FindLocal().Best(artifact(t, text)); part != want {
			t.Errorf("%s: got %q, want %v", text, file, want)
		}
	}
}

func TestResolve(t *testing.T) {
	t.Setenv("PATH", "")
	repository := t.TempDir()
	for name, body := range map[string]string{
		"corp:1": "<properties><web.version>1</web.version></properties>" + manages("web:${web.version}", "bom:1:<type>pom</type><scope>import</scope>"),
		"bom:1":  manages("json:3", "web:9", "bom:1:<type>pom</type><scope>import</scope>"),
		"web:2": uses("json:1", "io:1", "log:1", "mock:1:<scope>test</scope>", "servlet:1:<scope>provided</scope>",
			"extra:1:<optional>true</optional>", "ranged:[1,2)"),
		"io:1": uses("text:2", "web:2"), "json:3": uses("log:1"), "text:1": "", "text:2": "", "junit:1": "",
		"ranged:1.2": "", "ranged:1.10": "", "ranged:2": "",
	} {
		publish(t, repository, name, body)
	}
	project := source.Memory(graph.Source{}, map[string]string{
		"pom.xml": pom("top", "${revision}", childOf("corp", "1")+"<properties><revision>5</revision><web.version>2</web.version></properties>"),
		"core/pom.xml": pom("core", "${revision}", childOf("top", "${revision}")+uses("text:1",
			"web::<exclusions><exclusion><groupId>g</groupId><artifactId>log</artifactId></exclusion></exclusions>")),
		"cli/pom.xml": pom("cli", "${revision}", childOf("top", "${revision}")+uses("core:${project.version}", "vague:${unset}")+
			"<profiles><profile><activation><activeByDefault>true</activeByDefault></activation>"+uses("junit:1:<scope>test</scope>")+
			"</profile><profile>"+uses("off:1")+"</profile></profiles>"),
		"cli/src/test/resources/pom.xml": pom("sample", "1", uses("off:1")),
	})
	for _, c := range []struct {
		name      string
		tree      *source.Tree
		published Artifact
		needs     Needs
		want      string
	}{
		{name: "modules", tree: project,
			want: "[g:io:1 g:json:3 g:junit:1 g:ranged:1.10 g:text:1 g:web:2] [g:vague:${unset}: its version cannot be worked out]"},
		{name: "a published library", tree: project, published: Artifact{"g", "json", "3"}, want: "[g:log:1] []"},
		{name: "the highest version wins in Gradle", tree: source.Memory(graph.Source{}, nil),
			needs: Needs{Direct: []Need{{Artifact: Artifact{"g", "text", "1"}}, {Artifact: Artifact{"g", "io", ""}}}, Platforms: []Artifact{{"g", "bom", "1"}}},
			want:  "[g:io:1 g:text:2 g:web:9] []"},
	} {
		client := Client{Local: Local{Maven: repository}}
		got, err := client.Resolve(t.Context(), c.tree, c.published, c.needs)
		fixture.Must(t, err)
		if text := fmt.Sprint(got.Artifacts, got.Problems); text != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, text, c.want)
		}
	}
}

func TestEncodingIsInherited(t *testing.T) {
	repository := t.TempDir()
	publish(t, repository, "corp:1", "<properties><project.build.sourceEncoding>${cs}</project.build.sourceEncoding><cs>GBK</cs></properties>")
	reader := NewReader(Local{Maven: repository}, source.Memory(graph.Source{}, map[string]string{
		"pom.xml":   pom("top", "1", childOf("corp", "1")+"<name>&oslash;</name>"),
		"a/pom.xml": pom("a", "1", childOf("top", "1")+"<properties><cs>Big5</cs></properties>"),
		"b/pom.xml": pom("b", "1", childOf("top", "1")+"<build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId>"+
			"<configuration><encoding>latin1</encoding></configuration></plugin></plugins></build>"),
		"c/pom.xml": pom("c", "1", childOf("c", "1")),
		"d/pom.xml": "<project>",
	}))
	for file, want := range map[string]string{"pom.xml": "GBK", "a/pom.xml": "Big5", "b/pom.xml": "latin1", "c/pom.xml": "", "d/pom.xml": ""} {
		if got := reader.Encoding(file); got != want {
			t.Errorf("%s: got %q, want %q", file, got, want)
		}
	}
	if len(reader.Problems) != 1 || reader.Problems["d/pom.xml"] == nil {
		t.Errorf("problems: %v", reader.Problems)
	}
}
