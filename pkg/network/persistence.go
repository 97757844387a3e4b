package network

import (
	"errors"
	"fmt"

	"gonum.org/v1/gonum/mat"
)

// checkLayered reports a network without layers, or a partition of another.
func (n *Network) checkLayered(p Partition) error {
	if n.Coupling() == "" {
		return errors.New("the network has no layers")
	}
	if len(p) != n.Nodes() {
		return fmt.Errorf("the partition has %d copies and the network has %d", len(p), n.Nodes())
	}
	return nil
}

// Persistence returns the share of all couplings whose two copies are in the same
// community: 1 if no node ever changes. It is an error if there are no couplings.
func (n *Network) Persistence(p Partition) (float64, error) {
	if err := n.checkLayered(p); err != nil {
		return 0, err
	}
	var inside, all float64
	for i, j := range n.Couplings() {
		all++
		if p[i] == p[j] {
			inside++
		}
	}
	if all == 0 {
		return 0, errors.New("no copies are coupled, so there is no persistence")
	}
	return inside / all, nil
}

// Flexibility returns, by label, the share of each node's couplings that cross
// communities: 0 for a node that never changes. Nodes without couplings are left out.
func (n *Network) Flexibility(p Partition) (map[string]float64, error) {
	if err := n.checkLayered(p); err != nil {
		return nil, err
	}
	all, crossing := map[string]float64{}, map[string]float64{}
	for i, j := range n.Couplings() {
		all[n.labels[i]]++
		if p[i] != p[j] {
			crossing[n.labels[i]]++
		}
	}
	flexibility := make(map[string]float64, len(all))
	for label, count := range all {
		flexibility[label] = crossing[label] / count
	}
	return flexibility, nil
}

// Allegiance returns the nodes' labels in the order of their first copies, and for
// each two nodes the share of their common layers in which they are in the same
// community. That is NaN for two nodes that share no layer. It takes at most
// 10,000 nodes.
func (n *Network) Allegiance(p Partition) (labels []string, share *mat.SymDense, err error) {
	if err := n.checkLayered(p); err != nil {
		return nil, nil, err
	}
	node, copies := number(n.labels)
	count := len(copies)
	if count > maxDense {
		return nil, nil, fmt.Errorf("the network has %d nodes, and allegiance takes at most %d", count, maxDense)
	}
	labels = make([]string, count)
	copiesOf := make([][]int, count)
	for i, v := range node {
		labels[v] = n.labels[i]
		copiesOf[v] = append(copiesOf[v], i)
	}
	share = mat.NewSymDense(count, nil)
	common, together := make([]float64, count), make([]float64, count)
	for v := range count {
		clear(common)
		clear(together)
		for _, i := range copiesOf[v] {
			l := n.LayerOf(i)
			for j := n.layers.start[l]; j < n.layers.start[l+1]; j++ {
				common[node[j]]++
				if p[i] == p[j] {
					together[node[j]]++
				}
			}
		}
		for w := v; w < count; w++ {
			share.SetSym(v, w, together[w]/common[w])
		}
	}
	return labels, share, nil
}
