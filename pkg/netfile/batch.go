package netfile

import "github.com/tripart-go/tripart/pkg/internal/names"

// batch is some rows of an edge list whose labels are not yet looked up.
type batch struct {
	labels  names.List // two for each row
	weights []float64
	mutual  []bool
	line    int // of the last row
}

// batchRows is enough rows for their lookups to overlap, and few enough to stay
// in the cache. Batches cross to the other goroutine by the group.
const (
	batchRows = 256
	groupSize = 32
)

type group [groupSize]batch

// feeder adds rows to a file on a second goroutine, in order, while the first
// goes on parsing. Until close returns, only it may touch the nodes and edges.
type feeder struct {
	current    *group
	filled     int
	full, free chan *group
	done       chan error
}

func (f *file) newFeeder() *feeder {
	const groups = 3
	d := &feeder{current: new(group), full: make(chan *group, groups), free: make(chan *group, groups), done: make(chan error)}
	for range groups - 1 {
		d.free <- new(group)
	}
	go func() {
		var numbers []int32
		var err error
		for g := range d.full {
			for k := range g {
				b := &g[k]
				if err == nil {
					numbers = f.parts().Labels.Numbers(numbers[:0], &b.labels)
					f.addBatch(b, numbers)
					err = checkSize(b.line, f.nodes(), 0)
				}
				b.labels.Reset()
				b.weights, b.mutual = b.weights[:0], b.mutual[:0]
			}
			d.free <- g
		}
		d.done <- err
	}()
	return d
}

func (f *file) addBatch(b *batch, numbers []int32) {
	for k, weight := range b.weights {
		if from, to := int(numbers[2*k]), int(numbers[2*k+1]); b.mutual[k] {
			f.addMutual(from, to, weight)
		} else {
			f.add(from, to, weight)
		}
	}
}

func (d *feeder) add(source, target []byte, weight float64, mutual bool, line int) {
	b := &d.current[d.filled]
	b.labels.Append(source)
	b.labels.Append(target)
	b.weights, b.mutual, b.line = append(b.weights, weight), append(b.mutual, mutual), line
	if len(b.weights) == batchRows || b.labels.Size() > 64<<10 {
		if d.filled++; d.filled == groupSize {
			d.full <- d.current
			d.current, d.filled = <-d.free, 0
		}
	}
}

// close waits until every row is added.
func (d *feeder) close() error {
	d.full <- d.current
	close(d.full)
	return <-d.done
}
