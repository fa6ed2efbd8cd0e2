/* What a search is for. */
#pragma once

typedef enum {
  PURPOSE_VERDICT,
  PURPOSE_FACTS,    /* all that can be proved, whatever the queries are */
  PURPOSE_EQUATIONS /* likewise, but only equations are wanted */
} purpose;
