import { z } from 'zod';

export const Money = z.object({ cents: z.int().positive(), currency: z.enum(['EUR', 'USD']) });
