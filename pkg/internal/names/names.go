// Package names numbers distinct strings in order of first appearance.
//
// Looking up labels is most of the work of reading a large edge list. With a Go
// map each lookup waits for its own cache misses. Here a batch of lookups waits
// for them together, and all the text is one block that the collector need not scan.
package names

import (
	"encoding/binary"
	"hash/maphash"
	"slices"
)

// List is a list of names. Its zero value is empty.
type List struct {
	text []byte
	ends []int
}

// Len returns the number of names.
func (l *List) Len() int { return len(l.ends) }

// Append adds a name.
func (l *List) Append(name []byte) {
	if len(l.ends) == cap(l.ends) { // double, where append would copy more often
		l.ends, l.text = slices.Grow(l.ends, len(l.ends)), slices.Grow(l.text, len(l.text))
	}
	l.text = append(l.text, name...)
	l.ends = append(l.ends, len(l.text))
}

// Reset empties the list and keeps its memory.
func (l *List) Reset() { l.text, l.ends = l.text[:0], l.ends[:0] }

// Size returns the total length of the names.
func (l *List) Size() int { return len(l.text) }

// At returns name i, which must not be changed.
func (l *List) At(i int) []byte {
	if i == 0 {
		return l.text[:l.ends[0]]
	}
	return l.text[l.ends[i-1]:l.ends[i]]
}

// Table is a set of numbered names. Its zero value is empty.
type Table struct {
	list List

	// byValue holds one more than the number of each name that is a small whole
	// number in its usual spelling. All other names are in slots.
	byValue []int32
	slots   []slot // open addressing, at most half full
	hashed  int

	probes []probe
	sink   uint64 // keeps the loads that warm the cache from being optimised away
}

// slot finds a name that is not a small number.
type slot struct {
	word   uint64 // a name of up to 8 bytes; or where a longer one starts in the list's text
	tag    uint32 // from the hash, with the length, up to 255, in its lowest byte
	number int32  // plus one; 0 in an empty slot
}

// probe says where to look for a name: at its value, or from its hash.
type probe struct {
	where uint64
	tag   uint32 // 0 for a small number
}

var seed = maphash.MakeSeed()

func probeOf(name []byte) probe {
	if n := len(name); n > 0 && n <= 7 && (name[0] != '0' || n == 1) {
		value, digits := uint64(0), true
		for _, c := range name {
			value, digits = 10*value+uint64(c-'0'), digits && c-'0' <= 9
		}
		if digits && value < 1<<22 {
			return probe{where: value}
		}
	}
	hash := maphash.Bytes(seed, name)
	return probe{hash, uint32(hash>>32)&^0xff | 0x100 | uint32(min(len(name), 255))}
}

// Len returns the number of names.
func (t *Table) Len() int { return t.list.Len() }

// At returns name i, which must not be changed.
func (t *Table) At(i int) []byte { return t.list.At(i) }

// All returns the names in order.
func (t *Table) All() []string {
	text, all, start := string(t.list.text), make([]string, t.Len()), 0
	for i, end := range t.list.ends {
		all[i], start = text[start:end], end
	}
	return all
}

// Number returns the number of a name, adding it if it is new.
func (t *Table) Number(name []byte) int { return int(t.number(name, probeOf(name))) }

// Numbers appends the Number of each name in a list of a few hundred.
func (t *Table) Numbers(numbers []int32, l *List) []int32 {
	t.probes = t.probes[:0]
	for i := range l.Len() {
		t.probes = append(t.probes, probeOf(l.At(i)))
	}
	t.warm()
	for i, p := range t.probes {
		numbers = append(numbers, t.number(l.At(i), p))
	}
	return numbers
}

// warm loads what the probes will need, in loops short enough to overlap the loads.
func (t *Table) warm() {
	sink, mask := uint64(0), uint64(len(t.slots)-1)
	for _, p := range t.probes {
		if p.tag == 0 && p.where < uint64(len(t.byValue)) {
			sink += uint64(t.byValue[p.where])
		} else if len(t.slots) > 0 {
			sink += t.slots[p.where&mask].word
		}
	}
	for _, p := range t.probes {
		if byte(p.tag) > 8 && len(t.slots) > 0 {
			s := t.slots[p.where&mask]
			if s.tag != p.tag {
				s = t.slots[(p.where+1)&mask]
			}
			if s.tag == p.tag {
				sink += uint64(t.list.text[s.word] + t.list.text[s.word+uint64(byte(s.tag))-1])
			}
		}
	}
	t.sink = sink
}

func (t *Table) number(name []byte, p probe) int32 {
	if p.tag == 0 {
		if missing := int(p.where) + 1 - len(t.byValue); missing > 0 {
			t.byValue = append(t.byValue, make([]int32, missing)...)
		}
		if t.byValue[p.where] == 0 {
			t.list.Append(name)
			t.byValue[p.where] = int32(t.Len())
		}
		return t.byValue[p.where] - 1
	}
	if 2*t.hashed >= len(t.slots) {
		t.grow()
	}
	word := uint64(t.list.Size())
	if len(name) <= 8 {
		word = 0
		for _, c := range name {
			word = word<<8 | uint64(c)
		}
	}
	for at, mask := p.where, uint64(len(t.slots)-1); ; at++ {
		switch s := &t.slots[at&mask]; {
		case s.number == 0:
			t.list.Append(name)
			*s = slot{word, p.tag, int32(t.Len())}
			t.hashed++
			return s.number - 1
		case s.tag != p.tag:
		case len(name) <= 8 && s.word == word, len(name) > 8 && string(t.long(*s)) == string(name):
			return s.number - 1
		}
	}
}

// long returns the name in a slot, which has more than 8 bytes.
func (t *Table) long(s slot) []byte {
	if length := uint64(byte(s.tag)); length < 255 {
		return t.list.text[s.word : s.word+length]
	}
	return t.At(int(s.number - 1))
}

func (t *Table) grow() {
	old := t.slots
	t.slots = make([]slot, max(16, 2*len(old)))
	mask := uint64(len(t.slots) - 1)
	var short [8]byte
	for _, s := range old {
		if s.number == 0 {
			continue
		}
		binary.BigEndian.PutUint64(short[:], s.word)
		name := short[8-min(8, byte(s.tag)):]
		if byte(s.tag) > 8 {
			name = t.long(s)
		}
		at := maphash.Bytes(seed, name)
		for t.slots[at&mask].number != 0 {
			at++
		}
		t.slots[at&mask] = s
	}
}
