package fused

import (
	"slices"

	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/rank/internal/corpus"
)

// An action is what a question wants done, or what a method does, by its verb.
type action uint8

const (
	otherAction action = iota
	reading
	testing
	writing
	creating
	removing
	converting
)

func actionOf(word string) action {
	switch word {
	case "get", "gets", "getting", "read", "reading", "find", "finding", "obtain", "retrieve", "fetch", "look", "lookup", "see", "know",
		"determine", "extract", "return", "returns", "count", "list", "load":
		return reading
	case "is", "has", "can", "check", "checks", "checking", "test", "tests", "whether", "contains", "exists", "tell", "verify", "detect":
		return testing
	case "set", "sets", "setting", "add", "adds", "adding", "put", "write", "writing", "change", "changing", "insert", "append", "update",
		"give", "save", "place", "apply", "enable", "attach":
		return writing
	case "create", "creates", "creating", "new", "make", "build", "generate", "construct", "initialize":
		return creating
	case "remove", "removes", "removing", "delete", "deleting", "clear", "drop", "strip":
		return removing
	case "convert", "converts", "converting", "conversion", "parse", "parsing", "turn", "format", "cast":
		return converting
	}
	return otherAction
}

// An intent is what the order and the small words of a question say.
type intent struct {
	action action
	// given and wanted are the keywords on each side of a question like "X to Y" or "Y from X".
	given, wanted keywordSet
}

func (q *question) readIntent() (in intent) {
	for i, w := range q.Words {
		// To make a thing is to create it, but to make it do something is to change it.
		if w.Text == "make" && i+1 < len(q.Words) && q.Words[i+1].Text != "a" && q.Words[i+1].Text != "an" {
			in.action = writing
			break
		}
		if in.action = actionOf(w.Text); in.action != otherAction && w.Text != "can" && w.Text != "is" && w.Text != "has" {
			break
		}
		in.action = otherAction
	}
	for position, w := range q.Words {
		var before, after keywordSet
		for i, k := range q.keywords {
			if k.Position > position {
				after |= 1 << i
			} else if i > 0 || actionOf(k.Text) == otherAction {
				before |= 1 << i
			}
		}
		if before == 0 || after == 0 {
			continue
		}
		switch w.Text {
		case "to", "into", "as":
			in.given, in.wanted = before, after
			return in
		case "from", "of":
			in.given, in.wanted = after, before
			return in
		}
	}
	return in
}

// actionAt returns what a method does.
func (q *question) actionAt(d corpus.Doc) action {
	name := q.c.Terms(corpus.Name, d)
	switch {
	case q.c.Kind(d) != graph.Method || len(name) == 0:
		return otherAction
	case q.c.Flags(d).Has(graph.Constructor):
		return creating
	}
	switch word := q.c.Word(name[0]); word {
	case "to", "as", "from", "value":
		return converting
	case "of":
		return creating
	default:
		return actionOf(word)
	}
}

// intentSignals set a getter apart from its setter, and a conversion from its inverse.
func (q *question) intentSignals(r *row, d corpus.Doc) {
	c, asked, done := q.c, q.intent.action, q.actionAt(d)
	params, results := c.Terms(corpus.Params, d), c.Terms(corpus.Results, d)
	isMethod := c.Kind(d) == graph.Method
	inspects := asked == reading || asked == testing
	changes := asked == writing || asked == creating || asked == removing
	isPredicate := len(results) == 1 && slices.Contains(q.booleans, results[0])
	r.flag("action.same", asked != otherAction && asked == done)
	r.flag("action.reads-but-writes", inspects && (done == writing || done == removing))
	r.flag("action.writes-but-reads", changes && (done == reading || done == testing))
	r.flag("action.reads-but-no-result", (inspects || asked == converting) && isMethod && len(results) == 0)
	r.flag("action.tests-and-predicate", asked == testing && isPredicate)
	r.flag("action.creates-and-writes", asked == creating && done == writing || asked == writing && done == creating)
	r.flag("is.getter", done == reading)
	r.flag("is.setter", done == writing)
	r.flag("is.factory", done == creating)
	r.flag("is.predicate", isPredicate)

	owner := c.Terms(corpus.Name, c.Owner(d))
	r.put("given.params", q.share(q.intent.given, params))
	r.put("given.owner", q.share(q.intent.given, owner))
	r.put("given.results", q.share(q.intent.given, results))
	r.put("wanted.results", q.share(q.intent.wanted, results))
	r.put("wanted.name", q.share(q.intent.wanted, c.Terms(corpus.Name, d)))
	r.put("wanted.params", q.share(q.intent.wanted, params))

	var verbName, verbSummary float32
	if len(q.keywords) > 0 && c.Kind(d) != graph.Type {
		name, summary := c.Terms(corpus.Name, d), c.Terms(corpus.Summary, d)
		verbName, verbSummary = greatest(q.keywords[0].near, name[:min(1, len(name))]), greatest(q.keywords[0].near, summary[:min(1, len(summary))])
	}
	r.put("verb.name", verbName)
	r.put("verb.summary", verbSummary)
}

// share returns how much of a set of keywords some terms cover.
func (q *question) share(set keywordSet, terms []corpus.Term) float32 {
	var covered, total float32
	for i := range q.keywords {
		if k := &q.keywords[i]; set.has(i) {
			covered, total = covered+k.weights[byRarity]*greatest(k.exact, terms), total+k.weights[byRarity]
		}
	}
	return covered / max(total, 1e-6)
}
