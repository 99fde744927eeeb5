package maven

import "slices"

func (e exclusion) excludes(d dependency) bool { return e.covers(exclusion{d.Group, d.Name}) }

func (e exclusion) covers(other exclusion) bool {
	return (e.Group == "*" || e.Group == other.Group) && (e.Name == "*" || e.Name == other.Name)
}

// excludesAll reports whether a list excludes all that another does.
func excludesAll(list, other []exclusion) bool {
	return !slices.ContainsFunc(other, func(o exclusion) bool {
		return !slices.ContainsFunc(list, func(e exclusion) bool { return e.covers(o) })
	})
}

func excludedByBoth(a, b []exclusion) (both []exclusion) {
	for _, x := range a {
		for _, y := range b {
			e := x
			if e.Group == "*" {
				e.Group = y.Group
			}
			if e.Name == "*" {
				e.Name = y.Name
			}
			if y.covers(e) && !slices.Contains(both, e) {
				both = append(both, e)
			}
		}
	}
	return both
}
