package eval

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/apigraph/apigraph"
	"github.com/apigraph/apigraph/graph"
	"github.com/apigraph/apigraph/internal/questions"
)

const shop, rmImg, rmDir, mkDir = "p.Shop", "p.Shop#rmImg()", "p.Shop#rmDir()", "p.Shop#mkDir()"

// star returns a subgraph of members of the shop, with the shop and its package.
func star(members ...string) apigraph.Subgraph {
	s := apigraph.Subgraph{
		Nodes: []apigraph.SubgraphNode{{API: apigraph.API{ID: "p", Kind: graph.Package}}, {API: apigraph.API{ID: shop}}},
		Edges: []apigraph.Edge{{From: shop, To: "p", Kind: graph.Member}},
	}
	for _, id := range members {
		s.Nodes = append(s.Nodes, apigraph.SubgraphNode{API: apigraph.API{ID: id}})
		s.Edges = append(s.Edges, apigraph.Edge{From: id, To: shop, Kind: graph.Member})
	}
	return s
}

// workedReport has two questions, of which the first system answers one and the second none.
func workedReport(t *testing.T) *Report {
	g := shopLibrary(t, nil)
	set := []questions.Question{
		{Text: "=1+1, \"delete\"", Answers: []string{"Shop", "Shop#rmImg"}, Line: 1},
		{Text: "fly", Answers: []string{"shop.mkDir"}, Line: 3},
	}
	split, invented := star(mkDir), star(mkDir)
	split.Edges, invented.Edges[1].Kind = split.Edges[:1], graph.Calls
	answer := &apigraph.Answer{
		Ranking:   []apigraph.Ranked{{API: apigraph.API{ID: rmDir}, Score: 2}, {API: apigraph.API{ID: rmImg}, Score: 2}},
		Subgraphs: []apigraph.Subgraph{star(rmDir, mkDir), star(rmImg), split, invented},
		Examples:  []apigraph.Example{{APIs: []string{mkDir}}, {APIs: []string{mkDir, rmImg}}},
	}
	r := &Report{Depth: cutoff, Runs: []Run{
		{System: System{Name: "a"}, Outcomes: []Outcome{score(g, set[0].Labels(), answer, 0), {}}},
		{System: System{Name: "b&c"}, Outcomes: make([]Outcome, 2)},
	}}
	r.Cases, r.Unknown = resolve(g, set)
	r.summarise(answerMetrics(r.Runs))
	return r
}

func TestJSONOfAWorkedExample(t *testing.T) {
	data, err := workedReport(t).JSON(true)
	if err != nil || !json.Valid(data) {
		t.Fatal(err, string(data))
	}
	for _, want := range []string{
		`{"questions":2,"mrr10":0.250,"hit1":0.000,"hit3":0.500,"hit5":0.500,"hit10":0.500,"precision":0.167,"recall":0.250,"f1":0.200,"nodes":1.500,`,
		`"f1_top3":0.500,"example1":0.000,"example5":0.500,"connected":0.500,`,
		`"unknown_labels":[{"line":3,"label":"shop.mkDir","suggestion":"p.Shop#mkDir"}]`,
		`{"rank":2,"precision":0.250,"recall":0.250}`,
		`"versus_first":{"mean":-0.250,"low":-0.500,"high":0.000,"p":1}`,
		`{"question":"fly","place":0,"ranking":[],`,
	} {
		if !bytes.Contains(data, []byte(want)) {
			t.Errorf("no %s in %s", want, data)
		}
	}
}

func TestCSVKeepsAQuestionAsText(t *testing.T) {
	for each, want := range map[bool][]string{true: {"a", "1", `'=1+1, "delete"`, rmDir, "2"}, false: {"a", "mrr10", "0.250", "0.000", "0.500"}} {
		var b bytes.Buffer
		if err := workedReport(t).WriteCSV(&b, each); err != nil {
			t.Fatal(err)
		}
		if rows, err := csv.NewReader(&b).ReadAll(); err != nil || rows[0][0] != "\ufeffsystem" || !slices.Equal(rows[1][:5], want) {
			t.Errorf("%q, %v", rows, err)
		}
	}
}

func TestTRECScoresFallStrictly(t *testing.T) {
	dir := t.TempDir()
	if err := workedReport(t).WriteTREC(dir); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"qrels": "1 0 p.Shop 1\n1 0 p.Shop#rmImg() 1\n2 0 shop.mkDir 1\n",
		"a.run": "1 Q0 p.Shop#rmDir() 1 2 a\n1 Q0 p.Shop#rmImg() 2 1.9999999 a\n",
	} {
		if got, _ := os.ReadFile(filepath.Join(dir, name)); string(got) != want {
			t.Errorf("%s:\n%s", name, got)
		}
	}
}

func TestPlotHasALineForEachSystemInEachPanel(t *testing.T) {
	var b bytes.Buffer
	if err := workedReport(t).WritePlot(&b); err != nil {
		t.Fatal(err)
	}
	var svg struct {
		Legend []string `xml:"text"`
		Lines  []struct {
			Points string `xml:"points,attr"`
		} `xml:"g>polyline"`
	}
	if err := xml.Unmarshal(b.Bytes(), &svg); err != nil || len(svg.Lines) != 4 || !slices.Equal(svg.Legend, []string{"a", "b&c"}) {
		t.Fatalf("%+v, %v", svg, err)
	}
	// Precision goes from nothing to the top of its axis.
	if got := svg.Lines[0].Points; !strings.HasPrefix(got, "0.0,260.0 37.8,0.0 ") {
		t.Error(got)
	}
}

func TestStatisticsAgreeWithTheory(t *testing.T) {
	// The standard error of 400 fair coins is 0.025.
	if got := bootstrap(slices.Repeat([]float64{0, 1}, 200)); got.Mean != 0.5 || math.Abs(float64(got.Low)-0.451) > 0.006 || math.Abs(float64(got.High)-0.549) > 0.006 {
		t.Errorf("interval %+v", got)
	}
	// Of ten fair signs, at least eight agree in 112 cases of 1024.
	if p := randomisationTest([]float64{1, 1, 1, 1, 1, 1, 1, 1, -1, -1}); math.Abs(p-112.0/1024) > 0.015 {
		t.Errorf("p = %v", p)
	}
	if p := randomisationTest(make([]float64, 10)); p != 1 {
		t.Errorf("p = %v without any difference", p)
	}
}

func TestSystemsAreNamedByWhatVaries(t *testing.T) {
	for want, systems := range map[string][]System{
		"default":         Systems(nil, nil, nil),
		"a+x":             Systems([]string{"a", "a"}, []string{"x"}, nil),
		"a b":             Systems([]string{"a", "b"}, []string{"x"}, nil),
		"a+x a+y b+x b+y": Systems([]string{"a", "b"}, []string{"x", "y"}, nil),
	} {
		var names []string
		for _, s := range systems {
			names = append(names, s.Name)
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
