package apigraph

// An Answer is what a question gets. Its lists are best first, and never nil.
type Answer struct {
	Question string `json:"question"`
	// Confident is false if nothing matched well. The lists may hold weak entries all the same.
	Confident bool       `json:"confident"`
	Ranking   []Ranked   `json:"ranking"`
	Subgraphs []Subgraph `json:"subgraphs"`
	Examples  []Example  `json:"examples"`
	// Unmatched are the question's words that met nothing in the library.
	Unmatched []string `json:"unmatched"`
	// Suggestion is the question with a likely misspelling corrected, or empty.
	Suggestion string `json:"suggestion"`
}

// A Ranked is an entry of a ranking. One entry stands for all of a method's overloads.
type Ranked struct {
	API
	Score   float64  `json:"score"`
	Signals []Signal `json:"signals,omitempty"` // with [AskOptions.Explain]
}

// A Signal is one piece of evidence, and what it added to a score.
type Signal struct {
	Name         string  `json:"name"`
	Value        float64 `json:"value"`
	Contribution float64 `json:"contribution"`
}

// A Subgraph is a connected part of the code graph that shows one way to do a task.
type Subgraph struct {
	Score float64        `json:"score"`
	Nodes []SubgraphNode `json:"nodes"` // in the order in which one would use them
	Edges []Edge         `json:"edges"`
}

// A Role says why a node is in a subgraph.
type Role string

// The roles.
const (
	Match Role = "match" // it answers the question
	Link  Role = "link"  // it joins or completes the matches
)

// A SubgraphNode is an API with its role in a subgraph.
type SubgraphNode struct {
	API
	Role Role `json:"role"`
}
