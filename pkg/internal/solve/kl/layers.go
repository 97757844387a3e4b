package kl

import (
	"container/heap"
	"math"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
)

// layer is the nodes that share a null model: all of them, in a network without layers.
type layer struct {
	number  int
	blocks  []*block  // of the living groups
	best    candidate // no move in the layer is better
	scanned int       // how many moves had been made when best was found
	place   int       // in the heap
}

// layerQueue keeps the layers in the order of their best moves.
type layerQueue struct {
	all  []*layer
	heap []*layer
	tol  float64
}

var unknown = candidate{half: math.Inf(1)}

// fill makes the layers of a matrix, and returns each node's.
func (q *layerQueue) fill(m *matrix.Matrix) []*layer {
	layerOf := make([]*layer, m.Len())
	for i := range layerOf {
		number := 0
		if m.Layer != nil {
			number = int(m.Layer[i])
		}
		for len(q.all) <= number {
			l := &layer{number: len(q.all), best: unknown, scanned: -1}
			q.all = append(q.all, l)
			heap.Push(q, l)
		}
		layerOf[i] = q.all[number]
	}
	return layerOf
}

func (q *layerQueue) head() *layer { return q.heap[0] }

func (q *layerQueue) update(l *layer, best candidate) {
	l.best = best
	heap.Fix(q, l.place)
}

// invalidate gives up a layer's best move, so that it is scanned before the next.
func (q *layerQueue) invalidate(l *layer) {
	if l.best.half != unknown.half {
		q.update(l, unknown)
	}
}

// The rest is for container/heap.

func (q *layerQueue) Len() int { return len(q.heap) }

func (q *layerQueue) Less(i, j int) bool {
	first := q.heap[i].best
	return q.heap[j].best.losesTo(first.half, first.order, q.tol)
}

func (q *layerQueue) Swap(i, j int) {
	q.heap[i], q.heap[j] = q.heap[j], q.heap[i]
	q.heap[i].place, q.heap[j].place = i, j
}

func (q *layerQueue) Push(l any) {
	l.(*layer).place = len(q.heap)
	q.heap = append(q.heap, l.(*layer))
}

func (q *layerQueue) Pop() any { panic("no layer leaves the queue") }
