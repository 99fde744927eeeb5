package text

import (
	"slices"
	"strings"
)

// Abbreviations holds which words are short for which. Beside a short list of
// the forms that all programmers use, it learns those of one corpus: a rule
// proposes a pair ("buf" starts "buffer"), and the corpus must bear it out.
// The zero value is ready for use.
type Abbreviations struct {
	seen  map[string]int // declarations that have the word in their names, and a description without it
	pairs map[Abbreviation]int
}

// An Abbreviation is a short form of a word.
type Abbreviation struct{ Short, Long string }

// A pair is borne out when this many declarations, and this share of those that
// leave the short form unexplained, have the long form in their descriptions.
const (
	minWitnesses    = 2
	minWitnessShare = 0.15
)

const commonAbbreviations = `abs:absolute addr:address app:application arg:argument args:arguments attr:attribute
auth:authentication avg:average bool:boolean buf:buffer calc:calculate cert:certificate char:character cmd:command
cmp:compare col:column concat:concatenate config:configuration conn:connection conv:convert ctx:context db:database
del:delete dest:destination diff:difference dir:directory dir:folder doc:document dst:destination elem:element
env:environment err:error exec:execute expr:expression ext:extension fmt:format func:function id:identifier idx:index
img:image info:information init:initialize int:integer len:length lib:library max:maximum mem:memory min:minimum
mk:make msg:message num:number obj:object param:parameter pkg:package pos:position pow:power prev:previous
prop:property ptr:pointer rand:random ref:reference regex:regexp repo:repository req:request resp:response rm:remove
sep:separator seq:sequence src:source stat:statistics std:standard str:string sync:synchronize temp:temporary
tmp:temporary tx:transaction val:value var:variable vec:vector`

// Observe takes the words of one declaration's names and of its description.
func (a *Abbreviations) Observe(names, description []string) {
	if len(description) == 0 {
		return
	}
	if a.seen == nil {
		a.seen, a.pairs = map[string]int{}, map[Abbreviation]int{}
	}
	for i, short := range names {
		if !canBeShort(short) || slices.Contains(description, short) || slices.Contains(names[:i], short) {
			continue
		}
		a.seen[short]++
		for j, long := range description {
			if shortens(short, long) && !slices.Contains(names, long) && !slices.Contains(description[:j], long) {
				a.pairs[Abbreviation{short, long}]++
			}
		}
	}
}

// All returns the common abbreviations and those that the corpus bears out, sorted.
func (a *Abbreviations) All() []Abbreviation {
	var all []Abbreviation
	for entry := range strings.FieldsSeq(commonAbbreviations) {
		short, long, _ := strings.Cut(entry, ":")
		all = append(all, Abbreviation{short, long})
	}
	for pair, count := range a.pairs {
		if count >= minWitnesses && float64(count) >= minWitnessShare*float64(a.seen[pair.Short]) && Stem(pair.Short) != Stem(pair.Long) {
			all = append(all, pair)
		}
	}
	slices.SortFunc(all, func(x, y Abbreviation) int { return strings.Compare(x.Short+" "+x.Long, y.Short+" "+y.Long) })
	return slices.Compact(all)
}

func canBeShort(word string) bool {
	return len(word) >= 2 && len(word) <= 6 && !IsNumber(word) && !IsStopWord(word)
}

// shortens reports whether short is the start of long, or its first letter and some of its consonants.
func shortens(short, long string) bool {
	if len(long) < len(short)+2 || short[0] != long[0] || IsStopWord(long) {
		return false
	}
	if strings.HasPrefix(long, short) {
		return true
	}
	rest := long[1:]
	for _, letter := range short[1:] {
		_, after, found := strings.Cut(rest, string(letter))
		if !found || strings.ContainsRune("aeiou", letter) {
			return false
		}
		rest = after
	}
	return true
}

// CommonForms returns the short and long forms that the common list has for a word.
func CommonForms(word string) (forms []string) {
	for entry := range strings.FieldsSeq(commonAbbreviations) {
		switch short, long, _ := strings.Cut(entry, ":"); word {
		case short:
			forms = append(forms, long)
		case long:
			forms = append(forms, short)
		}
	}
	return forms
}
