package feature

// Retain drops the features that keep rejects, with their points, and returns how many it dropped.
// Those without geometry stay, to be counted as such. The layer may not be read until it returns.
func (l *Layer) Retain(keep func(*Feature) bool) (dropped int) {
	old := *l
	l.positions, l.ends, l.features = pile[[2]float64]{}, pile[pathEnd]{}, pile[Feature]{}
	for _, f := range old.All() {
		if !f.empty() && !keep(f) {
			dropped++
			continue
		}
		kept := *f
		kept.from = int32(l.ends.len)
		for p := range old.Paths(f) {
			for i := p.From; i < p.To; i++ {
				l.positions.push(*old.positions.at(i))
			}
			l.EndPath(p.Kind)
		}
		kept.to = int32(l.ends.len)
		l.features.push(kept)
	}
	return dropped
}
