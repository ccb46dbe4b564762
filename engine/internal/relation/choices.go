package relation

// EachWay runs a procedure that makes choices, once for each way of making them, and
// takes each run back. It suits one that keeps state in Go, as that begins anew each
// time. The ways are numbered from 0, and past the last that is allowed it gives up.
func (s *Solver) EachWay(last int, run func(way int, choose func(among int) int)) {
	var path []choice
	for way := 0; way == 0 || len(path) > 0; way++ {
		if way > last {
			s.Heap.Fail(ErrEndless)
			return
		}
		made := 0
		choose := func(among int) int {
			if made == len(path) {
				path = append(path, choice{among: among})
			}
			made++
			return path[made-1].taken
		}
		s.Try(func() { run(way, choose) })
		path = nextPath(path)
	}
}

// A choice is one of several, counted from 0.
type choice struct{ taken, among int }

// nextPath changes the last choice that has another, and drops those after it.
func nextPath(path []choice) []choice {
	for i := len(path) - 1; i >= 0; i-- {
		path[i].taken++
		if path[i].taken < path[i].among {
			return path[:i+1]
		}
	}
	return nil
}
