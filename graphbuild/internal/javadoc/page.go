package javadoc

import (
	"errors"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/apigraph/apigraph/graphbuild/internal/javastub"
)

// A page is what one file declares: a type, the doc of a package, or nothing.
//
// The layouts differ in their tags, but all mark the parts of a type's page
// with the same comments, which are in English whatever the language:
//
//	<!-- ======== START OF CLASS DATA ======== -->  signature, description, notes
//	<!-- ========== METHOD SUMMARY =========== -->  not read
//	<!-- ============ METHOD DETAIL ========== -->  for each: anchor, heading, signature, description, notes
//	<!-- ========= END OF CLASS DATA ========= -->
type page struct {
	pkg        string
	declared   *javastub.Type
	packageDoc string
}

type pagePatterns struct{ marker, meta, title, packageDescription *regexp.Regexp }

var pageSyntax = sync.OnceValue(func() pagePatterns {
	return pagePatterns{
		marker:             regexp.MustCompile(`<!-- =+ ([A-Z ]+?) =+ -->`),
		meta:               regexp.MustCompile(`content="declaration: (?:module: [^,"]+, )?package: ([^,"]+)`),
		title:              regexp.MustCompile(`(?i)<title>\s*([^\s<]+)`),
		packageDescription: regexp.MustCompile(`(?i:<a name|<a id|<section class="[\w-]+" id)="package[._-]description"`),
	}
})

func readPage(file, text string) (page, error) {
	if path.Base(file) == packagePage {
		return readPackagePage(file, text), nil
	}
	head, body, found := strings.Cut(text, "START OF CLASS DATA")
	if !found {
		return page{}, nil
	}
	_, body, _ = strings.Cut(body, "-->")
	markers := pageSyntax().marker.FindAllStringSubmatchIndex(body, -1)
	if !strings.Contains(body, "END OF CLASS DATA") || len(markers) == 0 {
		return page{}, errors.New("the Javadoc page is cut off")
	}
	top := tokenize(body[:markers[0][0]])
	t, err := newPageType(packageOf(head, top), strings.TrimSuffix(path.Base(file), ".html"), top)
	if err != nil {
		return page{}, err
	}
	for i, m := range markers[:len(markers)-1] {
		if part := body[m[2]:m[3]]; strings.HasSuffix(part, " DETAIL") && part != "PROPERTY DETAIL" {
			for _, member := range splitMembers(tokenize(body[m[1]:markers[i+1][0]])) {
				t.addMember(part, member)
			}
		}
	}
	return page{pkg: t.Package, declared: &t.Type}, nil
}

// packageOf finds a type's package in the page's metadata (Javadoc 13 and later), or above its title.
func packageOf(head string, top tokens) string {
	pkg := ""
	if m := pageSyntax().meta.FindStringSubmatch(head); m != nil {
		pkg = m[1]
	} else {
		for i := range top {
			if top[i].opens(atom.Pre, atom.Dl, atom.Ul, atom.Hr) {
				break
			}
			if top[i].class == "subtitle" || top[i].opens(atom.Font) {
				content, _ := top[i:].cutElement()
				pkg = content.text()
			}
		}
		pkg = pkg[strings.LastIndexByte(pkg, ' ')+1:]
	}
	if !javastub.IsName(pkg) {
		return ""
	}
	return pkg
}

func readPackagePage(file, text string) page {
	title, start := pageSyntax().title.FindStringSubmatch(text), pageSyntax().packageDescription.FindStringIndex(text)
	if title == nil || start == nil || !javastub.IsName(title[1]) {
		return page{}
	}
	if dir := path.Base(path.Dir(file)); dir != "." && dir != javastub.SimpleName(title[1]) {
		return page{} // the unnamed package
	}
	text, _, _ = strings.Cut(text[start[0]:], "START OF BOTTOM NAVBAR")
	ts := tokenize(text)
	old := strings.HasPrefix(text, "<A")
	if ts.startsWith(atom.Section) {
		ts, _ = ts.cutElement()
	} else if i := slices.IndexFunc(ts, func(t token) bool { return t.closes(atom.H2) }); old && i >= 0 {
		ts = ts[i+1:]
	}
	var d pageDoc
	d.read(ts, old)
	return page{pkg: title[1], packageDoc: d.String()}
}

// A pageMember is the part of a page that details one member.
type pageMember struct {
	name, signature string
	doc             tokens
}

// splitMembers finds each heading that names the anchor before it and the signature after it.
// A heading in an author's comment seldom does both.
func splitMembers(ts tokens) []pageMember {
	var members []pageMember
	anchor, docStart := "", 0
	for i := range ts {
		if ts[i].id != "" && ts[i].opens(atom.A, atom.Section) {
			anchor = ts[i].id
		}
		if i < docStart || !ts[i].opens(atom.H3, atom.H4) {
			continue
		}
		const longestHeading = 16 // tokens
		heading, _ := ts[i:min(len(ts), i+longestHeading)].cutElement()
		name := heading.text()
		rest := ts[min(len(ts), i+len(heading)+2):].trim()
		if len(rest) > 0 && rest[0].class == "horizontalscroll" {
			rest = rest[1:].trim()
		}
		if !javastub.IsName(name) || !anchorNames(anchor, name) || !rest.startsWith(atom.Pre) && (len(rest) == 0 || rest[0].class != "membersignature") {
			continue
		}
		content, doc := rest.cutElement()
		signature := signatureOf(content)
		if head, _, _ := strings.Cut(signature, "("); !strings.HasSuffix(head, name) {
			continue
		}
		if len(members) > 0 {
			members[len(members)-1].doc = ts[docStart:i]
		}
		members = append(members, pageMember{name, signature, doc})
		docStart = len(ts) - len(doc)
	}
	return members
}

// anchorNames reports whether an anchor may be that of a member. Javadoc 8 spells "$" and "_" in its own way.
func anchorNames(anchor, name string) bool {
	return strings.HasPrefix(anchor, name) || strings.HasPrefix(anchor, "<init>") || strings.Contains(anchor, ":")
}

// signatureOf returns the Java text of a signature, with linked types qualified and annotations dropped.
func signatureOf(ts tokens) string {
	var out strings.Builder
	for len(ts) > 0 {
		switch t := &ts[0]; {
		case t.opens(atom.A) && t.title != "" && !strings.HasSuffix(out.String(), "."): // not the Lid of Box<T>.Lid
			var content tokens
			content, ts = ts.cutElement()
			out.WriteString(qualify(content.text(), t))
			continue
		case t.opens(atom.Sup): // the mark of a preview or restricted API
			_, ts = ts.cutElement()
			continue
		case t.kind == html.TextToken:
			out.WriteString(t.raw)
		case t.opens(atom.Dt, atom.Br):
			out.WriteByte(' ')
		}
		ts = ts[1:]
	}
	return withoutAnnotations(plain(out.String()))
}

// qualify returns the full name of the type that a link shows as text. The
// link's title is "class in java.util", or starts with the package in Chinese and Japanese.
func qualify(text string, link *token) string {
	file, _, _ := strings.Cut(link.href, ".html")
	name := path.Base(file)
	if name != text && !strings.HasSuffix(name, "."+text) {
		return text // a type variable, or qualified already
	}
	_, pkg, english := strings.Cut(link.title, " in ")
	if end := strings.IndexAny(link.title, " 中内"); !english && end > 0 {
		pkg = link.title[:end]
	}
	if !javastub.IsName(pkg) {
		return name
	}
	return pkg + "." + name
}
