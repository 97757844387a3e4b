package source

import (
	"cmp"
	"fmt"
	"io"
	"sync/atomic"
)

// Limits on what a packed file may unpack to.
const (
	maxUnpacked = 64 << 30
	maxRatio    = 400 // of unpacked to packed size, once past ratioFrom
	ratioFrom   = 64 << 20
)

func checkUnpacked(size, packed, limit int64) error {
	switch {
	case size > limit:
		return fmt.Errorf("the file unpacks to more than the limit of %d GiB", limit>>30)
	case size > ratioFrom && size > maxRatio*packed:
		return fmt.Errorf("the file unpacks to more than the limit of %d times its size; "+
			"if that is right, unpack it first", maxRatio)
	}
	return nil
}

func damaged(packing string, err error) error {
	return fmt.Errorf("the %s data is truncated or damaged: %w", packing, err)
}

// counter counts the bytes read.
type counter struct {
	r io.Reader
	n *atomic.Int64
}

func (c counter) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.n.Add(int64(n))
	return n, err
}

// stream reads unpacked bytes within the limits. Unpacking costs more than
// parsing, so the next block is unpacked while the present one is read.
type stream struct {
	packing string
	r       io.Reader
	packed  *atomic.Int64 // of the outermost file, so that layers do not multiply the ratio
	size    int64

	present block
	read    int
	coming  chan block // nil if none is
}

type block struct {
	bytes []byte
	err   error
}

const blockSize = 256 << 10

// stream starts to read from an unpacker.
func (c *Content) stream(packing string, unpacker io.Reader) *stream {
	s := &stream{packing: packing, r: unpacker, packed: &c.packed}
	c.streams = append(c.streams, s)
	s.start(nil)
	return s
}

// start begins to unpack a block, into buffer if that is large enough.
func (s *stream) start(buffer []byte) {
	if cap(buffer) < blockSize {
		buffer = make([]byte, blockSize)
	}
	coming := make(chan block, 1)
	s.coming = coming
	go func() { coming <- s.fill(buffer[:blockSize]) }()
}

func (s *stream) fill(buffer []byte) block {
	var err error
	filled := 0
	for n := 0; filled < len(buffer) && err == nil; filled += n {
		n, err = s.r.Read(buffer[filled:])
	}
	if err != nil && err != io.EOF {
		err = damaged(s.packing, err)
	}
	s.size += int64(filled)
	return block{buffer[:filled], cmp.Or(checkUnpacked(s.size, s.packed.Load(), maxUnpacked), err)}
}

func (s *stream) Read(p []byte) (int, error) {
	for s.read == len(s.present.bytes) {
		if s.coming == nil {
			return 0, s.present.err
		}
		used := s.present.bytes
		s.wait()
		if s.present.err == nil {
			s.start(used)
		}
	}
	n := copy(p, s.present.bytes[s.read:])
	s.read += n
	return n, nil
}

// wait makes the coming block, if any, the present one.
func (s *stream) wait() {
	if s.coming != nil {
		s.present = <-s.coming
		s.read = 0
		s.coming = nil
	}
}
