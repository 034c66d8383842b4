// The one script that pages load. Everything is wired by data attributes, so pages need no inline script.
import './posting.ts';
import './focus.ts';
import './validation/index.ts';
import './navigation/index.ts';
import './ajax/index.ts';
import './web-parts.ts';
