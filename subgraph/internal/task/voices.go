package task

// putVoices adds how near c is to the other steps, and how like them.
func (s *surroundings) putVoices(r *row, c *candidate) {
	var pkg, functions, namesake, twin, echo, size float32
	var distance, near float32
	for _, v := range s.voices {
		if v.candidate == c {
			continue
		}
		alike := v.p * likeness(v.words, c.words)
		switch {
		case v.name == c.name && v.kind == c.kind:
			namesake = max(namesake, v.p)
		case v.owner == c.owner && v.kind == c.kind:
			twin = max(twin, alike)
		default:
			echo = max(echo, alike)
		}
		pkg = max(pkg, v.p*bit(v.pkg == c.pkg))
		functions = max(functions, v.p*bit(v.owner == c.owner && v.home == nil && c.home == nil))
		d := s.distance(v.node, c.node)
		distance, near, size = distance+v.p*d, max(near, v.p*exp(-2*d*d)), size+v.p
	}
	r.put("same package", pkg)
	r.put("sibling function", functions)
	r.put("namesake", namesake)
	r.put("twin", twin)
	r.put("echo", echo)
	r.put("other steps", sqrt(size))
	r.put("LINE distance", (distance+0.01*typicalDistance)/(size+0.01))
	r.put("LINE nearness", sqrt(near))
}

// leftOpen returns, by keyword, the chances that no step but one covers it by name, and in any way.
func (s *surroundings) leftOpen(but *candidate) (byName, byAny []float32) {
	byName, byAny = s.open[:len(s.rarity)], s.open[len(s.rarity):]
	for k := range s.rarity {
		byName[k], byAny[k] = 1, 1
		for _, v := range s.voices {
			if v.candidate != but {
				name := v.inName[k]
				if v.home != nil && v.home != but && len(s.voices) == 1 { // an anchor brings its type
					name = max(name, v.home.inName[k])
				}
				byName[k] *= 1 - v.p*name
				byAny[k] *= 1 - v.p*max(name, v.inSummary[k])
			}
		}
	}
	return byName, byAny
}

// putNovelty adds how much of the question c covers that the other steps leave open.
func (s *surroundings) putNovelty(r *row, c *candidate) {
	var name, summary, most, open float32
	byName, byAny := s.leftOpen(c)
	for k, rarity := range s.rarity {
		open += rarity * byName[k]
		name += rarity * byName[k] * c.inName[k]
		summary += rarity * byAny[k] * max(c.inName[k], c.inSummary[k])
		most = max(most, byName[k]*c.inName[k]*c.nameShare)
	}
	r.put("new in name", sqrt(name))
	r.put("new in summary", sqrt(summary))
	r.put("new word is its name", most)
	r.put("question left open", open)
}
