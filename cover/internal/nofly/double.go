package nofly

import "github.com/golang/geo/r3"

// A wallKey names a wall of one zone, whichever way it runs.
type wallKey struct {
	zone int
	a, b r3.Vector
}

func keyOf(zone int, a, b r3.Vector) wallKey {
	if a.Cmp(b) > 0 {
		a, b = b, a
	}
	return wallKey{zone, a, b}
}

// withoutDoubleWalls removes, two at a time, the walls that a zone has more than once: the side of a
// hole that lies on the outline, for one. It cuts what is left of the rings into chains wherever a
// zone meets itself, so that each chain has its zone on one side.
func withoutDoubleWalls(rings []chain, joints joints) (chains []chain) {
	type cornerKey struct {
		zone int
		at   r3.Vector
	}
	visits, isOdd := map[cornerKey]int{}, map[wallKey]bool{}
	for _, r := range rings {
		for k, end := range r.corners[1:] {
			if joints.has(end) {
				visits[cornerKey{r.zone, end}]++
			}
			if start := r.corners[k]; joints.has(start) || joints.has(end) {
				key := keyOf(r.zone, start, end)
				isOdd[key] = !isOdd[key]
			}
		}
	}
	for _, r := range rings {
		isOpen := false // the last chain goes on with the next wall
		for k, end := range r.corners[1:] {
			start := r.corners[k]
			key := keyOf(r.zone, start, end)
			if odd, counted := isOdd[key]; counted {
				isOdd[key] = false // so that only its first copy stays
				if !odd {
					isOpen = false
					continue
				}
			}
			if !isOpen {
				chains = append(chains, chain{zone: r.zone, corners: []r3.Vector{start}, hair: r.hair})
			}
			last := &chains[len(chains)-1]
			last.corners = append(last.corners, end)
			isOpen = visits[cornerKey{r.zone, end}] <= 1
		}
	}
	return chains
}
