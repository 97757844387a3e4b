package words

import "fmt"

// NestedColumn names the column that holds nested level k, from 0: community_2, community_3 and
// so on. Stored tables have these names, so the writers and the reader must agree on them.
func NestedColumn(k int) string { return fmt.Sprint("community_", k+2) }
