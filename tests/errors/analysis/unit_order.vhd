-- Within one file a unit must precede its uses, and units cannot depend on each other.
use work.later.all; -- error: "later" must come before this unit in their file
package earlier is
end;

package later is
end;

use work.egg.all; -- error: "egg" must come before
package hen is
end;

use work.hen.all; -- error: design unit "hen" depends on itself
package egg is
end;
